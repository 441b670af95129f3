/** Said before any shell exists, so `messages` cannot replace them. */
export const OPEN = 'Open the console';
export const FAILED = 'The console failed to load. Open it to try again.';
