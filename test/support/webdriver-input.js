// Puppeteer's keyboard and mouse, as far as the tests use them, in terms of WebDriver actions.

/** WebDriver names keys by private-use characters. Each row is a run of consecutive ones. */
const RUNS = [
  [0xe003, 'Backspace Tab Clear Enter NumpadEnter Shift Control Alt Pause Escape'],
  [0xe008, 'ShiftLeft ControlLeft AltLeft'],
  [0xe00e, 'PageUp PageDown End Home ArrowLeft ArrowUp ArrowRight ArrowDown Insert Delete'],
  [0xe01a, 'Numpad0 Numpad1 Numpad2 Numpad3 Numpad4 Numpad5 Numpad6 Numpad7 Numpad8 Numpad9'],
  [0xe031, 'F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 Meta'],
  [0xe03d, 'MetaLeft'],
  [0xe050, 'ShiftRight ControlRight AltRight MetaRight'],
];

const CHARACTERS = new Map([
  ...RUNS.flatMap(([first, names]) =>
    names.split(' ').map((name, index) => [name, String.fromCodePoint(first + index)]),
  ),
  ...Object.entries({ Space: ' ', Backquote: '`', Minus: '-', Equal: '=', Slash: '/', Period: '.' }),
]);

function characterOf(key) {
  if ([...key].length === 1) return key;
  if (/^(Key[A-Z]|Digit\d)$/.test(key)) return key.at(-1).toLowerCase();
  if (!CHARACTERS.has(key)) throw new Error(`The key ${key} has no WebDriver character here. Add it.`);
  return CHARACTERS.get(key);
}

/** `send(method, body)` makes a request to the session's `actions` endpoint. */
export function inputDevices(send) {
  const perform = (type, actions) => send('POST', { actions: [{ id: type, type, actions }] });
  const stroke = (keys, ...types) =>
    perform(
      'key',
      keys.flatMap((key) => types.map((type) => ({ type, value: characterOf(key) }))),
    );
  const push = ({ button = 'left' } = {}, ...types) =>
    perform(
      'pointer',
      types.map((type) => ({ type, button: ['left', 'middle', 'right'].indexOf(button) })),
    );
  const move = (x, y) => perform('pointer', [{ type: 'pointerMove', duration: 0, x, y }]);

  return {
    keyboard: {
      down: (key) => stroke([key], 'keyDown'),
      up: (key) => stroke([key], 'keyUp'),
      press: (key) => stroke([key], 'keyDown', 'keyUp'),
      type: (text) => stroke([...text], 'keyDown', 'keyUp'),
    },
    mouse: {
      move,
      down: (options) => push(options, 'pointerDown'),
      up: (options) => push(options, 'pointerUp'),
      click: (x, y, options) => move(x, y).then(() => push(options, 'pointerDown', 'pointerUp')),
      reset: () => send('DELETE'),
    },
  };
}
