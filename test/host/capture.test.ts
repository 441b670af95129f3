import { expect } from '@open-wc/testing';
import { afterTest, mount } from '../support/overlay.js';
import { texts } from '../support/shell.js';

/** Stands in for the browser's own console. */
function browserConsole() {
  const got = [];
  for (const name of ['log', 'warn', 'table', 'assert', 'debug']) {
    const original = console[name];
    console[name] = (...values) => got.push([name, ...values]);
    afterTest(() => (console[name] = original));
  }
  return got;
}

describe('capturing console.*', () => {
  it('is off until asked for, and the browser still gets everything', async () => {
    const got = browserConsole();
    const { element, shell } = await mount({ open: false });
    console.log('before');
    await element.run('capture on; capture on', { quiet: true });
    shell.log.clear();
    console.warn('%c%d left', 'color: red', 3);
    console.debug('d');
    console.assert(true, 'fine');
    console.assert(false, 'broken');
    console.table([{ a: 1 }]);
    expect([...shell.log].map(({ level, text }) => `${level} ${text.split('\n')[0]}`)).to.deep.equal([
      'warn 3 left',
      'debug d',
      'error broken',
      'message # │ a',
    ]);
    await element.run('capture off; clear');
    console.log('after');
    expect([got.length, texts(shell)]).to.deep.equal([7, []]);
  });

  it('is safe against recursion, and against a later wrapper', async () => {
    const got = browserConsole();
    const { element, shell } = await mount({ open: false, captureConsole: true });
    const echo = shell.log.subscribe(() => console.log('echo'));
    console.log('once');
    echo.dispose();
    expect([texts(shell), got.length]).to.deep.equal([['once'], 2]);

    const ours = console.log;
    console.log = (...values) => ours(...values);
    await element.run('capture off; capture on; clear');
    console.log('wrapped');
    expect([texts(shell), got.length]).to.deep.equal([['wrapped'], 3]);
  });
});
