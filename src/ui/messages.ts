import type { Say } from '../core/messages.js';

/** Everything the overlay says. */
export const uiMessages = {
  'ui.title': 'Debug console',
  'ui.greeting': 'Type help to begin, or press Tab to see the commands.',
  'ui.prompt': 'Command',
  'ui.suggestions': 'Suggestions',
  'ui.searchHistory': 'history',
  'ui.older': 'Older line',
  'ui.newer': 'Newer line',
  'ui.complete': 'Complete',
  'ui.run': 'Run',
  'ui.stop': 'Stop',
  'ui.close': 'Close the console',
  'ui.open': 'Open the console',
  'ui.unread': 'Open the console. Unread errors: {count}',
  'ui.resize': 'Resize the console',
  'ui.watches': 'Watched values',

  'ui.log': 'Output',
  'ui.filter': 'Filter',
  'ui.debug': 'Debug',
  'ui.message': 'Info',
  'ui.warn': 'Warnings',
  'ui.error': 'Errors',
  'ui.times': 'Show times',
  'ui.copy': 'Copy the log',
  'ui.copied': 'Copied',
  'ui.copyFailed': 'The browser refused to copy. Save the log instead.',
  'ui.save': 'Save the log',
  'ui.dropped': '{count} older entries were dropped.',
  'ui.latest': 'Latest ↓',
  'ui.announce': '{count} new lines. The last: {text}',
  'ui.inspect': 'Inspect',
  'ui.evaluate': 'Call the getter',
  'ui.collected': '(no longer in memory)',
  'ui.more': 'Show more',

  'ui.tree': 'Command tree',
  'ui.search': 'Search commands',
  'ui.nothing': 'Nothing here.',

  'ui.uncaught': 'Uncaught',
  'ui.unhandled': 'Unhandled rejection:',
  'ui.badHotkey': 'The hotkey "{text}" is not a key. Use names such as Backquote, F1 or Ctrl+Shift+KeyK.',
  'ui.storage.blocked': 'Storage is blocked, so history and settings last only until the page reloads.',
  'ui.storage.full': 'Storage is full, so new history and settings last only until the page reloads.',
  'ui.storage.damaged':
    'The data stored under "{key}" is damaged. It is left as it is, and nothing is saved.',
  'ui.storage.newer':
    'The data stored under "{key}" is from a newer version. It is left as it is, and nothing is saved.',
};

export type UiSay = Say<typeof uiMessages>;
