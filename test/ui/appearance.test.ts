import { expect } from '@open-wc/testing';
import { annotate, arg, toggle, variable } from 'tilde-console';
import {
  add,
  afterTest,
  centreOf,
  click,
  drag,
  eventually,
  frames,
  mount,
  press,
  textOf,
  type,
} from '../support/overlay.js';

const box = (element) => element.getBoundingClientRect();

describe('accessibility', () => {
  for (const theme of ['dark', 'light']) {
    it(`holds in every state of the ${theme} theme`, async function () {
      this.timeout(60_000);
      const ui = await mount({ theme, open: false, launcher: 'always' });
      const passes = async () => {
        await frames();
        await expect(ui.element).to.be.accessible();
      };
      const { output } = ui.shell;
      ui.element.style.setProperty('--tilde-height', '80vh');
      ui.element.register(
        annotate(
          { on: true, n: 1, c: 'red', e: 'a' },
          {
            on: toggle(),
            n: variable({ min: 0, max: 2 }),
            c: variable({ type: 'color' }),
            e: variable({ choices: ['a'] }),
          },
        ),
      );
      ui.shell.command('slow', {
        args: [arg.context()],
        run: ({ progress }) => new Promise(() => progress(0.5, 'half')),
      });
      await ui.element.run('watch n');
      output.error(new Error('boom'));
      await passes();

      await press('Backquote');
      for (const level of ['debug', 'message', 'message', 'warn'])
        output[level]('text', {
          a: {},
          get b() {
            return 1;
          },
        });
      output.table([{ a: 1 }]);
      await ui.enter('slow');
      await ui.enter('player/give axe');
      await click(ui.all('[aria-label=Inspect]').at(-2));
      await click(ui.button('Debug'));
      await click(ui.button('Show times'));
      await passes();

      await click(ui.input);
      await type('player/give s');
      await passes();
      await type('x 1');
      await passes();
      await press('Control+c', 'Control+c', 'Control+r');
      await passes();
      await click(ui.button('Command tree'));
      await click(ui.button('player/'));
      await click(ui.button('give'));
      await passes();
    });
  }

  it("lets Shift+Tab reach the console's other controls", async () => {
    const ui = await mount();
    await press('Shift+Tab');
    expect(ui.focused()).to.equal(ui.log);
    await press('Shift+Tab', 'Enter');
    expect(ui.element.open).to.equal(false);
  });
});

describe('the panel', () => {
  it('docks at the top or the bottom, with the dropdown on screen', async () => {
    const ui = await mount();
    const panel = ui.find('[part=panel]');
    expect(box(panel).top).to.equal(0);
    ui.element.dock = 'bottom';
    await press('Tab');
    expect(Math.round(box(panel).bottom)).to.equal(innerHeight);
    const list = box(ui.find('[role=listbox]'));
    expect(list.bottom).to.be.below(box(ui.input).top);
    expect(list.top).to.be.at.least(0);
  });

  it('is resized by dragging or by keys, and remembers it', async () => {
    const ui = await mount();
    const [x, y] = centreOf(ui.find('[role=separator]'));
    const before = ui.find('[part=panel]').offsetHeight;
    await drag([x, y], [x, y + 100]);
    expect(ui.find('[part=panel]').offsetHeight).to.be.closeTo(before + 100, 1);
    ui.find('[role=separator]').focus();
    await press('ArrowUp');
    ui.element.remove();
    expect((await mount()).find('[part=panel]').offsetHeight).to.be.closeTo(
      before + 100 - innerHeight * 0.05,
      1,
    );
  });

  it('takes its theme from properties and parts', async () => {
    const ui = await mount({ theme: 'light' });
    const light = getComputedStyle(ui.input).color;
    ui.element.theme = 'dark';
    await frames();
    expect(getComputedStyle(ui.input).color).to.not.equal(light);
    add('style', {
      textContent: 'tilde-console { --tilde-text: rgb(1, 2, 3) } tilde-console::part(hint) { opacity: 0.5 }',
    });
    expect([
      getComputedStyle(ui.input).color,
      getComputedStyle(ui.find('[part=hint]')).opacity,
    ]).to.deep.equal(['rgb(1, 2, 3)', '0.5']);
  });

  it('is untouched by hostile page CSS, and leaves the page as it was', async () => {
    const page = () => [
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
      document.documentElement.scrollHeight,
      document.documentElement.scrollWidth,
      box(last).top,
    ];
    const row = add('div', { style: 'display: grid; gap: 50px' });
    add('p', { textContent: 'a' }, row);
    const last = add('p', { textContent: 'b' });
    const before = page();
    const ui = await mount({ parent: row });
    expect(page()).to.deep.equal(before);

    const look = () =>
      [ui.find('[part=panel]'), ui.input].map((part) => [
        JSON.stringify(box(part)),
        ...['color', 'letterSpacing', 'textTransform', 'visibility', 'pointerEvents', 'direction'].map(
          (name) => getComputedStyle(part)[name],
        ),
      ]);
    const calm = look();
    add('style', {
      textContent: `html { font-size: 62px; direction: rtl } body { transform: scale(0.5); overflow: hidden }
        * { color: red !important; letter-spacing: 9px !important; text-transform: uppercase !important; visibility: hidden !important;
            pointer-events: none !important; margin: 3px !important; line-height: 5 !important } tilde-console { display: none !important }`,
    });
    await frames();
    expect(look()).to.deep.equal(calm);
  });
});

describe('while closed', () => {
  it('a badge counts unread errors, and opens the console', async () => {
    const ui = await mount({ open: false });
    expect(ui.find('[part=launcher]')).to.equal(null);
    for (const level of ['error', 'warn', 'error']) ui.shell.output[level]('x');
    await eventually(() => textOf(ui.find('[part=badge]') ?? ui.log), '2');
    await click(ui.find('[part=launcher]'));
    expect(ui.element.open).to.equal(true);
    await press('Escape');
    expect(ui.find('[part=launcher]')).to.equal(null);
  });

  it('the launcher can be dragged without opening it', async () => {
    const ui = await mount({ open: false, launcher: 'always' });
    await drag(centreOf(ui.find('[part=launcher]')), [100, 120]);
    expect([centreOf(ui.find('[part=launcher]')), ui.element.open]).to.deep.equal([[100, 120], false]);
  });

  it('logging and registering start no timer or frame, and touch no DOM', async () => {
    const ui = await mount();
    await click(ui.button('Command tree'));
    await ui.element.run('echo hi');
    ui.element.toggle(false);
    await frames();
    const work = [];
    const observer = new MutationObserver(() => work.push('mutation'));
    observer.observe(ui.element.shadowRoot, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    const { setTimeout: wait } = window;
    for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
      const original = window[name];
      window[name] = (...args) => (work.push(name), original(...args));
      afterTest(() => (window[name] = original));
    }
    ui.shell.output.message('x', {});
    ui.shell.command('late', { run() {} });
    await new Promise((resolve) => wait(resolve, 300));
    expect(work).to.deep.equal([]);
  });
});
