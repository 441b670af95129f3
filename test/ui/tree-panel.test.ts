import { expect } from '@open-wc/testing';
import { annotate, arg, toggle, variable } from 'tilde-console';
import { centreOf, click, drag, eventually, mount, press, textOf, type } from '../support/overlay.js';
import { texts } from '../support/shell.js';

async function withPanel() {
  const ui = await mount();
  ui.element.style.setProperty('--tilde-height', '95vh');
  const world = {
    paused: false,
    speed: 1,
    sky: '#123',
    mode: 'easy',
    get time() {
      return this.speed * 2;
    },
  };
  annotate(world, {
    paused: toggle(),
    speed: variable({ min: 0, max: 10 }),
    sky: variable({ type: 'color' }),
    mode: variable({ choices: ['easy', 'very hard'] }),
    time: variable(),
  });
  ui.element.register(world, { path: 'world' });
  await click(ui.button('Command tree'));
  const control = (selector) => ui.find(`[part=tree] ${selector}`);
  return {
    ...ui,
    world,
    control,
    names: () => ui.all('[part=tree] .fold').map(textOf),
    echoed: () => texts(ui.shell, 'input'),
  };
}

describe('the tree panel', () => {
  it('gives each variable its control, and echoes the line', async () => {
    const ui = await withPanel();
    await click(ui.button('world/'));
    await click(ui.control('[role=switch]'));
    const slider = ui.control('[type=range]');
    await drag(centreOf(slider), [
      Math.round(slider.getBoundingClientRect().right) + 20,
      centreOf(slider)[1],
    ]);
    ui.control('select').focus();
    await press('ArrowDown');
    const picker = ui.control('[type=color]');
    expect(picker.value).to.equal('#112233');
    picker.value = '#ff8800';
    picker.dispatchEvent(new Event('change'));
    expect(ui.echoed()).to.deep.equal([
      'world/paused true',
      'world/speed 10',
      'world/mode "very hard"',
      'world/sky #ff8800',
    ]);
    expect(ui.world).to.include({ paused: true, speed: 10, mode: 'very hard', sky: '#ff8800' });
  });

  it('follows the values and the tree', async () => {
    const ui = await withPanel();
    await click(ui.button('world/'));
    ui.world.speed = 4;
    await eventually(() => [ui.control('[type=range]').value, textOf(ui.control('output'))], ['4', '8']);
    const handle = ui.shell.command('world/quake', { run() {} });
    await eventually(() => ui.names().includes('quake'), true);
    handle.dispose();
    await eventually(() => ui.names().includes('quake'), false);
  });

  it('makes a form of a command, which works by keyboard', async () => {
    const ui = await withPanel();
    await click(ui.control('[type=search]'));
    await type('add items');
    expect(ui.names()).to.deep.equal(['player/give']);
    await press('Tab', 'Enter', 'Tab', 'ArrowDown', 'ArrowDown', 'Tab');
    await type('3');
    await press('Enter', 'Tab', ' ');
    expect(ui.calls).to.deep.equal([
      ['iron ore', 3],
      ['iron ore', 3],
    ]);
    expect(ui.echoed()[0]).to.equal('player/give "iron ore" 3');
  });

  it('writes literals, flags, skipped parameters and supplied choices as they are typed', async () => {
    const ui = await withPanel();
    ui.shell.command('mail <to> send [now] [subject] [body]', {
      args: [
        arg.string('to', { choices: async () => ['Al B'] }),
        arg.literal('now'),
        arg.string('subject'),
        arg.text('body'),
        arg.flag('urgent'),
      ],
      run: (...values) => void ui.calls.push(values),
    });
    await eventually(() => ui.names().includes('mail'), true);
    await click(ui.button('mail'));
    ui.control('select').focus();
    await press('ArrowDown');
    for (const name of ['now', 'urgent']) await click(ui.button(name));
    await click(ui.control('[aria-label=body]'));
    await type('hi; all');
    await click(ui.button('Run'));
    expect(ui.echoed()).to.deep.equal(['mail "Al B" send now -urgent -body "hi; all"']);
    expect(ui.calls).to.deep.equal([['Al B', true, undefined, 'hi; all', true]]);
  });

  it('shows a directory of 10,000 a page at a time', async () => {
    const ui = await withPanel();
    for (let i = 0; i < 10_000; i++) ui.shell.command(`many/c${i}`, { run() {} });
    await eventually(() => ui.names().includes('many/'), true);
    await click(ui.button('many/'));
    expect(ui.names().length).to.be.below(110);
    await click(ui.button('Show more'));
    expect(ui.names()).to.include('c199').and.not.include('c200');
  });
});
