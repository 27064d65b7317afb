"""The lab file's side of the engine. It runs in Pyodide, in the Web Workers that `assets/lab/engine.js` starts."""
