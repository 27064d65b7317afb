// @ts-check
// A lab file's link has its page and its fields after a #. Under the app's address, it leads to the app's own page.
if (/^#\/[a-z]*(\?|$)/.test(location.hash)) location.replace(`./${location.hash.slice(2).replace(/^home\b/, "")}`);
