/** Said before any shell exists, so `messages` cannot replace it. */
export const entryMessages = {
  tooOld: 'tilde-console is off: this browser is too old. It needs Safari 16.4, Chrome 110 or later.',
};
