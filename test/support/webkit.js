// Runs the browser tests in WebKitGTK, through its WebDriver server, on an X display of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { isInstalled } from './browsers.js';
import { inputDevices } from './webdriver-input.js';

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export class WebKitLauncher {
  name = 'WebKit';
  // The runner's input plugins hold a key down only for this type. All that they need is `getPage`.
  type = 'puppeteer';
  concurrency = 1;
  #children = [];
  #origin;
  #session;
  #running;
  #devices = inputDevices((method, body) => this.#command(method, 'actions', body));

  async initialize() {
    if (!['WebKitWebDriver', 'Xvfb'].every(isInstalled))
      throw new Error('The WebKit tests need WebKitWebDriver and Xvfb: apt install webkit2gtk-driver xvfb');
    process.once('exit', () => this.#endChildren());
    await this.#startDriver(await this.#startDisplay());
    this.#session = (await this.#request('POST', 'session', { capabilities: {} })).sessionId;
  }

  async startSession(id, url) {
    this.#running = id;
    await this.#command('POST', 'url', { url });
  }

  isActive(id) {
    return this.#running === id;
  }

  getPage() {
    return this.#devices;
  }

  getBrowserUrl() {
    return this.#command('GET', 'url');
  }

  async stopSession() {
    this.#running = undefined;
    // A failed test may have left a key down.
    await this.#command('DELETE', 'actions');
    await this.#command('POST', 'url', { url: 'about:blank' });
    return {};
  }

  async stop() {
    try {
      if (this.#session) await this.#request('DELETE', `session/${this.#session}`);
    } finally {
      this.#endChildren();
    }
  }

  async #startDisplay() {
    const options = '-displayfd 1 -noreset -nolisten tcp -screen 0 1280x800x24'.split(' ');
    const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
    this.#children.push(server);
    const [number] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    return `:${parseInt(number)}`;
  }

  async #startDriver(display) {
    const port = await freePort();
    const env = { ...process.env, DISPLAY: display, GDK_BACKEND: 'x11' };
    const driver = spawn('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
    this.#children.push(driver);
    this.#origin = `http://127.0.0.1:${port}`;
    for (const deadline = Date.now() + 30_000; ; await delay(100)) {
      try {
        return await this.#request('GET', 'status');
      } catch (cause) {
        if (driver.exitCode !== null || Date.now() > deadline)
          throw new Error('WebKitWebDriver did not start.', { cause });
      }
    }
  }

  #endChildren() {
    while (this.#children.length) this.#children.pop().kill();
  }

  #command(method, path, body) {
    return this.#request(method, `session/${this.#session}/${path}`, body);
  }

  async #request(method, path, body) {
    const response = await fetch(`${this.#origin}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${method} /${path}: ${value.error}. ${value.message}`);
    return value;
  }
}
