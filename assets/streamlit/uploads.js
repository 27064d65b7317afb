// @ts-check
// An upload needs Streamlit's cookie, which browsers withhold inside another site's page. Say so, and offer a way out.
if (self !== top && !document.cookie.includes("_streamlit_xsrf=") && !document.body.dataset.uploadsBlocked) {
  document.body.dataset.uploadsBlocked = "true";

  const note = () => {
    const link = Object.assign(document.createElement("a"), { target: "_blank", href: location.href });
    link.append("Open the app in its own tab");
    link.style.color = "inherit"; // the browser's blue is unreadable on the dark theme
    for (const type of ["pointerdown", "focus"]) link.addEventListener(type, () => (link.href = location.href));
    const paragraph = Object.assign(document.createElement("p"), { className: "upload-note" });
    paragraph.append("Your browser does not allow uploads inside another site's page. ", link, " and upload there.");
    return paragraph;
  };

  const explain = () => {
    for (const uploader of document.querySelectorAll("[data-testid=stFileUploader]:not(:has(.upload-note))")) {
      uploader.querySelector("[data-testid=stFileUploaderDropzone]")?.setAttribute("style", "display: none");
      uploader.append(note());
    }
  };
  new MutationObserver(explain).observe(document.body, { childList: true, subtree: true });
  explain();
}
