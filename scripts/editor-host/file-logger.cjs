// Takes the place of @vscode/spdlog in code-server. VS Code writes every output channel to a file through that native
// module, and shows the file, so without it all outputs are blank. Building it would need a C++ compiler.
const { appendFileSync, mkdirSync } = require('node:fs');
const { dirname } = require('node:path');

const LEVELS = { trace: 'trace', debug: 'debug', info: 'info', warn: 'warning', error: 'error' };

exports.setFlushOn = () => {};

/** VS Code leaves out the levels that are off, and every line is written at once. */
exports.createAsyncRotatingLogger = (_name, file) => {
  mkdirSync(dirname(file), { recursive: true });
  let isFormatted = true;
  const logger = {
    setPattern() {},
    setLevel() {},
    flush() {},
    drop() {},
    clearFormatters: () => (isFormatted = false),
  };
  for (const [method, level] of Object.entries(LEVELS)) {
    logger[method] = (message) => appendFileSync(file, isFormatted ? `${now()} [${level}] ${message}\n` : message);
  }
  return logger;
};

function now() {
  const date = new Date();
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, -1).replace('T', ' ');
}
