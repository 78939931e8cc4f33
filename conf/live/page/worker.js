// Runs Python in a worker, so that the page can stop an endless loop by terminating the worker.
// The first message has the addresses of the files to load. Each later one is a cell to run.

// Nearly half of SymPy's files are its tests.
const UNPACK = `
import importlib, io, site, zipfile

def unpack(content):
    archive = zipfile.ZipFile(io.BytesIO(content.to_bytes()))
    names = [name for name in archive.namelist() if "/tests/" not in name]
    archive.extractall(site.getsitepackages()[0], names)
    importlib.invalidate_caches()

unpack`;

async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave the status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

// If its WebAssembly does not load, Pyodide only logs a warning and waits for ever. In that case, this promise rejects.
function failureOfWebAssembly() {
  const { instantiateStreaming } = WebAssembly;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...parameters) => {
      const instance = instantiateStreaming(...parameters);
      instance.catch(reject);
      return instance;
    };
  });
}

// By default, Pyodide would look for its second module under the extension .mjs.
async function startPyodide(address) {
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(address),
    import(new URL("pyodide.asm.js", address)),
  ]);
  const indexURL = new URL(".", address).href;
  const options = { createPyodideModule, indexURL, env: { PYTHONHASHSEED: "0" } };
  try {
    return await Promise.race([failureOfWebAssembly(), loadPyodide(options)]);
  } catch (error) {
    throw new Error(`one of its files did not load (${error.message})`);
  }
}

async function load(files) {
  const step = (number, what) => postMessage({ status: `${what} (${number} of 3)…`, step: number });
  step(1, "Loading Python");
  const [python, { default: temml }, ...archives] = await Promise.all([
    startPyodide(files.pyodide),
    import(files.temml),
    ...files.archives.map(download),
  ]);
  step(2, "Unpacking SymPy");
  const unpack = python.runPython(UNPACK);
  archives.forEach((archive) => unpack(archive));
  step(3, "Importing dyckqueue");
  const { run } = python.pyimport("live.browser");
  const post = (message) => postMessage(JSON.parse(message));
  // Each thin space expands a macro, and a long formula has more of them than Temml allows by default.
  const typeset = (tex, displayMode) =>
    temml.renderToString(tex, { displayMode, wrap: "none", throwOnError: true, maxExpand: 1e6 });
  return (cells) => run(JSON.stringify(cells), post, typeset);
}

let loaded;
onmessage = async ({ data }) => {
  try {
    if (loaded) (await loaded)(data);
    else await (loaded = load(data));
  } catch (error) {
    postMessage({ crash: String(error.message ?? error).trim().split("\n").at(-1) });
  }
};
