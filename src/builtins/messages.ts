import type { Say } from '../core/api.js';

/** Everything the built-ins say. `about.*` are their descriptions. */
export const builtinMessages = {
  'about.cd': 'Change the working directory',
  'about.ls': 'List a directory',
  'about.ls.recursive': 'Include subdirectories',
  'about.man': 'Explain a command, or search for one',
  'about.clear': 'Empty the log',
  'about.echo': 'Print text',
  'about.confirm': 'Run the command that asked to be confirmed',
  'about.alias': 'Name a line, or list the names',
  'about.in': 'The directory that the line runs from. Default: this one',
  'about.unalias': 'Remove an alias',
  'about.wait': 'Pause before the next command',
  'about.repeat': 'Run a line several times',
  'about.reset': 'Put variables back to their starting values',
  'about.changed': 'List changed variables as a script',
  'about.changed.mine': 'Only what was set from the console, as it was set',
  'about.undo': 'Take back the last set',
  'about.bind': 'Run a line when a key is pressed, or list the keys',
  'about.held': 'Run it again and again while the key is held',
  'about.unbind': 'Free a key',
  'about.watch': 'Pin a live value on screen, or list the pinned',
  'about.unwatch': 'Remove one watch, or all',
  'about.fps': 'Frames per second',
  'about.exec': "Run one of the page's scripts, or pick a file",
  'about.history': 'List the lines you typed',
  'about.history.clear': 'Forget them all',
  'about.capture': 'Show console.log and its kin here',

  overview:
    'Type a command and press Enter. Tab completes, and ; separates commands.\n' +
    'Name any parameter with -name value. Quote text that has spaces.\n' +
    'help <command> explains one, and help <words> searches.',
  builtins: 'Built in: {names}',
  aliases: 'Also: {names}',
  optional: 'optional',
  default: 'default {value}',
  many: 'repeatable',
  nullable: 'or null',
  choices: 'one of {names}',
  empty: 'Nothing here.',
  noDirectory: 'There is no directory "{path}".',
  noHelp: 'No command matches "{words}".',

  badAlias: '"{name}" cannot be an alias. Use letters, digits, "_", "-" and ".".',
  aliasTaken: '"{name}" is already a command. Choose another name.',
  covered: '# The command {name} covers this: {line}',
  noAlias: 'There is no alias "{name}".',
  badKey: '"{name}" is not a key. Try k, F2, Space, ShiftLeft or Ctrl+Shift+K.',
  keyTaken: '{name} opens the console. Choose another key.',
  noBind: 'Nothing is bound to {name}.',
  tooManyRepeats: 'Stopped: one line may set off at most {limit} commands.',

  noVariable: 'There is no variable at "{path}".',
  wasReset: '{path}: {value}',
  unchanged: '# Nothing has changed.',
  unwritable: '# {path} has changed, to a value that cannot be typed.',
  unacceptable: '# {path} has changed to {value}, which it does not accept when typed.',
  notAllReset: '{count} not reset. The first: {error}',
  nothingToUndo: 'There is nothing to undo.',
  undoneElsewhere: '{path}: {value}, in the object that was there before',
  notAllUndone: '{count} not undone. The first: {error}',
  andMore: '… and {count} more',
  notRestored: 'The saved value of {path} no longer fits, and was not applied. {error}',
  notSaved: 'The value of {path} cannot be written as text, so it was not saved.',
  noWatch: 'Nothing called "{name}" is being watched.',
  watchFlips: 'Running {path} flips it, so it cannot be watched through *. Name one toggle.',
  watchConfirms: '{path} has to be confirmed each time, so it cannot be watched.',

  noScript: 'The page has no script "{name}". Type exec alone to pick a file.',
  scriptTooBig: '{name} is larger than 4 MB.',
  notText: '{name} is not a text file.',
  damagedScript:
    '{name}, line {line}: this is not valid {encoding}. Retype that line, and save the file as UTF-8.',
};

export type BuiltinSay = Say<typeof builtinMessages>;
