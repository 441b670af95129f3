import { expect } from '@open-wc/testing';
import * as vue from '../../node_modules/vue/dist/vue.runtime.esm-browser.prod.js';
import { click, frames, mount, textOf } from '../support/overlay.js';

const coloured = (ui, within = '') =>
  ui.all(`${within} [class^=value-]`).map((span) => `${span.className.slice(6)} ${span.textContent}`);

async function inspect(value) {
  const ui = await mount();
  ui.shell.output.message(value);
  await frames();
  await click(ui.find('[part~=entry] > .fold'));
  await frames();
  return ui;
}

const members = (ui) => ui.all('[part~=entry] li').map(textOf);

describe('values in the log view', () => {
  it('are coloured by type, but words, keys, dates and errors are not', async () => {
    const ui = await mount();
    ui.shell.output.message(
      'wave: 5, %o',
      'x',
      -1.5,
      { 7: 'a, 1, "b"', at: new Date(0), on: [true, null] },
      '5',
    );
    ui.shell.output.message(new Error('code: 5'), new Map([[1n, undefined]]));
    await frames();
    expect(coloured(ui)).to.deep.equal([
      'string "x"',
      'number -1.5',
      'string "a, 1, \\"b\\""',
      'number true',
      'nothing null',
      'number 1n',
      'nothing undefined',
    ]);
    expect(ui.rows()[0]).to.equal([...ui.shell.log][0].text);
    const colours = ['[part~=entry]', '.value-string', '.value-number', '.value-nothing'].map(
      (selector) => getComputedStyle(ui.find(selector)).color,
    );
    expect(new Set(colours).size).to.equal(4);
  });

  it('are coloured in the inspector', async () => {
    const ui = await inspect({ say: 'a "b', n: 2, list: [null] });
    expect(coloured(ui, 'li')).to.deep.equal(['string "a "b"', 'number 2', 'nothing null']);
  });

  it("open an iframe's Map, with its errors and dates", async () => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const { Map, Date, TypeError } = frame.contentWindow;
    const ui = await inspect(
      new Map([
        ['at', new Date(0)],
        ['why', new TypeError('no')],
      ]),
    );
    expect(members(ui)).to.deep.equal(['"at": 1970-01-01T00:00:00.000Z', '"why": TypeError: no']);
    frame.remove();
  });

  it("open Vue's Map", async () => {
    expect(members(await inspect(vue.reactive(new Map([['a', 1]]))))).to.deep.equal(['"a": 1']);
  });

  it('line up in a table on screen, whatever font has the wide letters', async () => {
    const ui = await mount();
    ui.shell.output.table(['hero', '勇者のつるぎ', '👍🏽🇯🇵', '한글'].map((name) => ({ name, mark: '@' })));
    await frames();
    const walker = document.createTreeWalker(ui.find('.table'), NodeFilter.SHOW_TEXT);
    const lefts = [];
    while (walker.nextNode())
      for (const { index } of walker.currentNode.data.matchAll(/@/g)) {
        const range = new Range();
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + 1);
        lefts.push(range.getBoundingClientRect().left);
      }
    expect(lefts).to.have.length(4);
    expect(Math.max(...lefts) - Math.min(...lefts)).to.be.below(1.5);
  });
});
