/** The shell's methods that return a handle. The plugin marks their calls, and the page watches them. */
export const ADDERS = [
  'register',
  'registerModules',
  'command',
  'expose',
  'defineType',
  'defineSuggestions',
  'hook',
  'onError',
];
