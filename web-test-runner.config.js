import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { findChrome, findFirefox } from './test/support/browsers.js';

const firefox = process.env.BROWSER_UNDER_TEST === 'firefox';

function launchOptions() {
  if (firefox) return { browser: 'firefox', executablePath: findFirefox(), args: [] };
  const { packaged, ...options } = findChrome();
  return { ...options, headless: packaged ? 'shell' : true };
}

/** Tests import the package by name, as users do, and get its source. */
const byName = {
  name: 'tilde-console',
  resolveImport({ source }) {
    const [name, entry = 'index'] = source.split('/');
    return name === 'tilde-console' ? `/src/entries/${entry}.ts` : undefined;
  },
};

export default {
  files: 'test/{core,builtins,host,ui}/**/*.test.ts',
  nodeResolve: { exportConditions: ['production'] },
  // Real key presses go to whichever page has focus, so there is only ever one.
  concurrency: 1,
  browsers: [chromeLauncher({ concurrency: 1, launchOptions: launchOptions() })],
  plugins: [byName, esbuildPlugin({ ts: true, target: 'es2022' }), sendKeysPlugin(), sendMousePlugin()],
  testFramework: { config: { timeout: 15_000 } },
  browserStartTimeout: 90_000,
};
