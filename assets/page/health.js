// @ts-check
/**
 * A socket that was lost asks here before it tries again, as Streamlit's own does.
 * Firefox delays a new socket longer after each failed handshake, by up to a minute, but does not count a failed fetch.
 */

const PATIENCE_MILLISECONDS = 8000;

/**
 * Ask whether the server is up. Returns a function that withdraws the question, after which no answer is given.
 * @param {string} socketAddress A socket under the app's `api/`.
 * @param {(isUp: boolean) => void} answered
 */
export function checkHealth(socketAddress, answered) {
  let wanted = true;
  const address = new URL("../_stcore/health", socketAddress.replace(/^ws/, "http"));
  fetch(address, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) })
    .then(({ ok }) => ok, () => false)
    .then((isUp) => wanted && answered(isUp));
  return () => {
    wanted = false;
  };
}
