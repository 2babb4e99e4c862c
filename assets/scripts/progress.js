// The browser's half of barrier_lab/web/practice/storage.py: it holds the text and never reads it.
const KEY = "barrier-lab-progress";

// Where the browser refuses storage, progress lasts until the tab is closed.
function read() {
  try {
    return window.barrierUnsaved ?? localStorage.getItem(KEY) ?? "";
  } catch {
    return (window.barrierUnsaved = "");
  }
}

function write(text) {
  try {
    localStorage.setItem(KEY, text);
    window.barrierUnsaved = undefined;
  } catch {
    window.barrierUnsaved = text;
  }
}

export default function ({ parentElement, data, setStateValue }) {
  const report = () => {
    const text = read();
    parentElement.dataset.synced = text === data.expected ? "yes" : "no";
    if (text === data.expected) return;
    // The nonce makes each report a change, even to a restarted server that lost the last one.
    setStateValue("report", { text, lasting: window.barrierUnsaved === undefined, nonce: Math.random() });
  };
  if (data.write !== null && read() === data.expected) write(data.write);
  report();
  // Fired by this reader's other tabs.
  window.onstorage = report;
  return () => {
    if (window.onstorage === report) window.onstorage = null;
  };
}
