import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console';
import { click, eventually, frames, hear, mount, press, textOf, type } from '../support/overlay.js';
import { deferred, texts } from '../support/shell.js';

describe('the dropdown', () => {
  it('follows each keystroke, with matched letters marked and descriptions', async () => {
    const ui = await mount();
    expect(ui.input.getAttribute('aria-expanded')).to.equal('false');
    await type('player/');
    expect(ui.all('[role=option]').map(textOf)).to.deep.equal(['give Add items', 'setHealth']);
    expect(ui.find('[role=option]').title).to.equal('Add items');
    await type('sh');
    expect([ui.options(), ui.all('mark').map(textOf)]).to.deep.equal([['setHealth'], ['s', 'H']]);
    expect(ui.find(`#${ui.input.getAttribute('aria-activedescendant')}`).role).to.equal('option');
    await press(...Array(9).fill('Backspace'));
    expect(ui.options()).to.deep.equal([]);
  });

  it('opens with Tab, and Tab accepts', async () => {
    const ui = await mount();
    await press('Tab');
    expect([ui.input.value, ui.selected()]).to.deep.equal(['', 'console']);
    await press('ArrowDown', 'Tab', 'Tab');
    expect(ui.input.value).to.equal('player/give ');
    await type('ir');
    await press('Tab');
    expect(ui.input.value).to.equal('player/give "iron ore" ');
    await press('Enter');
    expect([ui.calls, ui.input.value]).to.deep.equal([[['iron ore', 1]], '']);
  });

  it('lets Enter run the line as typed, and accept only after the highlight moved', async () => {
    const ui = await mount();
    await ui.enter('player/give s');
    expect(texts(ui.shell, 'input')).to.deep.equal(['player/give s']);
    await type('player/give s');
    await press('ArrowDown', 'ArrowDown', 'Shift+Tab', 'Enter');
    expect([ui.input.value, ui.calls]).to.deep.equal(['player/give shield ', []]);
  });

  it('takes a click, and leaves focus in the prompt', async () => {
    const ui = await mount();
    await type('player/give ');
    await click(ui.all('[role=option]')[1]);
    expect(ui.input.value).to.equal('player/give shield ');
    expect(ui.focused()).to.equal(ui.input);
  });

  it('reaches the end of a long list by keys and by scrolling', async () => {
    const ui = await mount();
    ui.shell.command('f', {
      args: [
        arg.enum(
          'n',
          Array.from({ length: 90 }, (_, i) => `n${i}`),
        ),
      ],
      run() {},
    });
    const list = ui.find('[role=listbox]');
    await type('f ');
    await eventually(() => ((list.scrollTop = 1e6), ui.options().at(-1)), 'n89');
    await type('n');
    expect(list.scrollTop).to.be.below(10);
    await press('ArrowUp');
    expect(ui.selected()).to.equal('n89');
    expect(list.scrollHeight - list.scrollTop - list.clientHeight).to.be.below(10);
  });

  it('follows the caret', async () => {
    const ui = await mount();
    await type('player/give sx 3');
    await press('ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Tab');
    expect(ui.input.value).to.equal('player/give sword 3');
  });

  it('shuts on Escape, before the console does', async () => {
    const ui = await mount();
    await type('pl');
    await press('Escape');
    expect([ui.options(), ui.element.open]).to.deep.equal([[], true]);
    await press('Escape');
    expect([ui.element.open, ui.input.value]).to.deep.equal([false, 'pl']);
  });

  it('never shows a late answer, and aborts the provider that owes it', async () => {
    const ui = await mount();
    const asked = [];
    const suggest = ({ signal }) => (asked.push({ signal, ...deferred() }), asked.at(-1).promise);
    ui.shell.command('f', { args: [arg.string('s', { suggest })], run() {} });
    await type('f a');
    asked.at(-1).resolve(['anew']);
    await frames();
    asked[0].resolve(['aged']);
    await frames();
    expect([ui.options(), asked.map(({ signal }) => signal.aborted)]).to.deep.equal([
      ['anew'],
      [true, false],
    ]);
  });

  it('follows input events alone, as from a phone keyboard', async () => {
    const ui = await mount();
    ui.input.value = 'setH';
    ui.input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true, isComposing: true }));
    await eventually(ui.options, ['player/setHealth']);
  });
});

describe('the hint', () => {
  it('shows the usage, the current parameter and the values so far', async () => {
    const ui = await mount();
    await type('player/give SWORD ');
    expect(textOf(ui.find('[part=hint]'))).to.equal('player/give <item>=sword [count] How many');
    expect(textOf(ui.find('[aria-current]'))).to.equal('[count]');
  });

  it('underlines a wrong token, but not one that is on its way', async () => {
    const ui = await mount();
    await type('player/give sw');
    expect([ui.find('.mirror u'), ui.input.getAttribute('aria-invalid')]).to.deep.equal([null, 'false']);
    await type('ord lots');
    expect([textOf(ui.find('.mirror u')), ui.input.getAttribute('aria-invalid')]).to.deep.equal([
      'lots',
      'true',
    ]);
    expect(textOf(ui.find('[part=hint]'))).to.contain('count takes a whole number');
  });

  it('stands beside the working directory', async () => {
    const ui = await mount();
    await ui.enter('cd player');
    expect(textOf(ui.find('[part=directory]'))).to.equal('/player');
  });
});

describe('history', () => {
  it('is walked with the arrows, back to the draft, without opening the dropdown', async () => {
    const ui = await mount();
    for (const line of ['ls', 'echo b', 'echo b']) await ui.enter(line);
    await type('zzz');
    const seen = [];
    for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowDown', 'ArrowDown']) {
      await press(key);
      seen.push(ui.input.value + ui.options());
    }
    expect(seen).to.deep.equal(['echo b', 'ls', 'ls', 'echo b', 'zzz']);
  });

  it('is searched with Ctrl+R, and listed by history', async () => {
    const ui = await mount();
    for (const line of ['echo one', 'ls', 'echo none']) await ui.enter(line);
    await press('Control+r');
    await type('ONE');
    expect(ui.options()).to.deep.equal(['echo none', 'echo one']);
    await press('Control+r', 'Enter');
    expect(ui.input.value).to.equal('echo one');
    await press('Control+c', 'Control+l');
    await ui.enter('history 2');
    expect(texts(ui.shell)).to.deep.equal(['echo none\nhistory 2']);
  });
});

describe('running from the prompt', () => {
  it('fires tilde-run', async () => {
    const ui = await mount();
    const heard = hear('tilde-run', document, false, ({ detail }) => detail);
    await ui.enter('echo hi');
    expect(heard).to.deep.equal([{ line: 'echo hi', result: { ok: true, value: 'hi' } }]);
  });

  it('shows a long command with its progress, stays usable, and stops it on Ctrl+C', async () => {
    const ui = await mount();
    let context;
    ui.shell.command('slow', {
      args: [arg.context()],
      run: (given) => ((context = given), new Promise(() => {})),
    });
    await ui.enter('slow');
    expect(ui.find('progress').position).to.equal(-1);
    context.progress(0.5, 'half');
    await ui.enter('echo meanwhile');
    expect([textOf(ui.find('[part=task]')), ui.find('progress').position]).to.deep.equal(['slow half', 0.5]);
    await type('kept');
    await press('Control+a', 'Control+c');
    expect(context.signal.aborted).to.equal(false);
    await press('End', 'Control+c');
    expect([context.signal.aborted, ui.find('progress'), ui.input.value]).to.deep.equal([true, null, 'kept']);
  });

  it('runs nothing on the Enter that confirms an IME candidate', async () => {
    const ui = await mount();
    await type('echo ni');
    for (const sign of [{ isComposing: true }, { keyCode: 229 }]) {
      ui.input.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'Enter', code: 'Enter', bubbles: true, composed: true, ...sign }),
      );
    }
    expect([ui.input.value, [...ui.shell.log]]).to.deep.equal(['echo ni', []]);
  });

  it('runs several pasted lines only after Enter', async () => {
    const ui = await mount();
    // Firefox empties the clipboard of an event made by script, so the data is put on by hand.
    const clipboardData = { getData: () => 'echo a; b\r\n# note\necho c\n' };
    ui.input.dispatchEvent(
      Object.assign(new Event('paste', { bubbles: true, composed: true, cancelable: true }), {
        clipboardData,
      }),
    );
    await frames();
    expect([ui.input.value, texts(ui.shell)]).to.deep.equal(['echo a; b⏎# note⏎echo c', []]);
    await press('Enter', 'ArrowUp', 'Enter');
    expect(texts(ui.shell)).to.deep.equal(['a; b', 'c', 'a; b', 'c']);
  });
});
