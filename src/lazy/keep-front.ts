import { FRONT, type Front } from '../host/front.js';
import { HeldKeys } from '../host/held-keys.js';

/** All that the shields and the focus keeper must hear before the game does, and the page's errors. */
const TYPES =
  'keydown keyup keypress beforeinput input compositionstart compositionupdate compositionend paste copy cut ' +
  'pointerdown pointermove pointerup pointercancel mousedown mousemove mouseup click auxclick dblclick contextmenu ' +
  'dragenter dragover dragleave drop wheel touchstart touchmove touchend touchcancel blur focus focusin focusout ' +
  'error unhandledrejection';

/** Takes the first place among the window's listeners. `hear` gets each event there. */
export function keepFront(lazy: Front['lazy'], hear: (event: Event) => void): Front {
  const front: Front = { listeners: {}, held: new HeldKeys(), lazy };
  for (const type of TYPES.split(' ')) {
    const listeners = (front.listeners[type] = new Set([hear]));
    const pass = (event: Event) => {
      /* eslint-disable @typescript-eslint/no-deprecated -- nothing else tells that an event was stopped */
      const stoppedByGame = event.cancelBubble;
      for (const listener of [...listeners]) if (stoppedByGame || !event.cancelBubble) listener(event);
      /* eslint-enable @typescript-eslint/no-deprecated */
    };
    addEventListener(type, pass, { capture: true, passive: /^(wheel|touch)/.test(type) });
  }
  Reflect.set(globalThis, FRONT, front);
  return front;
}
