/** Everything the engine says. `{name}` marks a value. */
export const engineMessages = {
  or: '{others} or {last}',
  near: 'Did you mean {name}?',
  usage: 'Usage: {usage}',
  atLine: 'Line {line}: {message}',
  atSourceLine: '{source}, line {line}: {message}',

  unknownCommand: 'Unknown command "{text}".',
  directoryGone: '"{text}" was meant for {path}, which is gone.',
  longDash: 'It has a long dash (U+{code}) where a plain - may be meant.',
  invisible: 'It has an invisible character (U+{code}). Type it again.',
  expectedWord: 'Expected {expected}, not "{text}".',
  missingWord: 'Expected {expected}.',
  noMatch: 'Nothing matches "{text}".',
  someFailed: '{failed} of {count} matches failed.',
  unknownOption: 'Unknown option "{text}".',
  quoteHint: 'Quote it to pass it as a value.',
  missingValue: 'Missing {name}: expected {expected}.',
  duplicateValue: '{name} already has a value.',
  tooManyValues: 'Too many values: "{text}" has no parameter to fill.',
  invalidValue: '{name} takes {expected}, not "{text}".',
  decimalComma: 'Write decimals with a point and no comma.',
  unclosedQuote: 'This quote is never closed.',
  textAfterQuote: 'Put a space after the closing quote, or a backslash before it.',
  notALine: 'A command line is a string or an array of strings.',

  'type.string': 'a word or quoted text',
  'type.pattern': 'text matching {pattern}',
  'type.text': 'some text',
  'type.int': 'a whole number',
  'type.number': 'a number',
  'type.boolean': 'true or false',
  'type.duration': 'a duration such as 1.5s or 1h30m',
  'type.color': 'a CSS colour such as #f80 or teal',
  'type.json': 'JSON',
  'type.command': 'a command',
  'type.custom': 'a value',
  'type.named': 'a value of type {type}',
  between: '{type} from {min} to {max}',
  atLeast: '{type} of at least {min}',
  atMost: '{type} of at most {max}',
  moreChoices: '{count} more',

  forbidden: 'You may not run {name}.',
  forbiddenSender: 'A sender of kind "{kind}" may not run {name}.',
  forbiddenArgument: 'You may not set {name}.',
  cooldown: '{name} is cooling down: wait {seconds} s.',
  needsConfirmation: 'Type confirm to run "{text}".',
  unattended: '{name} needs someone to confirm it, so it cannot run by itself.',
  nothingToConfirm: 'Nothing is waiting to be confirmed.',
  removed: '{name} is no longer registered.',
  cancelled: 'Cancelled.',
  stopped: 'A hook stopped {name}.',
  readOnly: '{name} is read-only.',
  noInitialValue: '{name} has no starting value to go back to.',
  cannotRestore:
    '{name} cannot be put back exactly, so it was left alone: {value} has changed, or is no longer its own.',
  wouldChangeType: '{name} holds a different kind of value, and would lose it. It was left alone.',
  notRgb: '{name} holds red, green and blue. Use a name, hex, rgb(), hsl() or hwb().',
  noAlpha: '{name} holds no alpha. Use an opaque colour.',
  unknownScale:
    '{name} is black, which does not show whether it runs to 1 or to 255. Give its variable rgbScale.',
  emptyGroup: '{name} is {value} just now.',
  lacksMember: 'The object that is now in the place of {name} has no such member.',
  toggled: '{name}: {value}',

  handlerFailed: '{command} failed: {error}',
  parserFailed: 'The parser for {name} in {command} failed: {error}',
  providerFailed: 'The provider for {name} in {command} failed: {error}',
  injectorFailed: 'The injector for {name} in {command} failed: {error}',
  hookFailed: 'The {name} hook for {command} failed: {error}',
  conditionFailed: 'A permission or requirement of {command} failed: {error}',
  errorHandlerFailed: 'An error handler for {command} failed: {error}',
  listenerFailed: 'A listener failed: {error}',
  unknownType: '{name} in {command} needs the type "{type}". Add it with @parser or shell.defineType.',
  unknownProvider: 'no provider is named "{name}". Add it with @suggestions or shell.defineSuggestions.',
  untyped:
    '{member} has parameters but no args, so it takes them as strings. ' +
    'Give it args, or add tilde() from tilde-console/vite to read its signature.',
  untypedUse: '{member} gets its parameters as strings, so 10 arrives as "10". Give it args to type them.',
  nothingFound: 'register found no methods in an object, and added nothing.',

  lineTooLong: 'A line may have at most {limit} characters.',
  scriptTooLong: 'A script may be at most 4 MB.',
  tooDeep: 'Stopped: commands are nested more than {limit} deep.',
  tooManyCommands: 'Stopped: one line may set off at most {limit} commands.',
  causedBy: 'Caused by:',
  errorMember: 'Error {number} of {count}:',
  errorsCut: '… more errors cut',
  textCut: '… {count} more characters cut',
  rowsCut: '… {count} more rows cut',
  columnsCut: '… {count} more columns cut',
};

export type MessageKey = keyof typeof engineMessages;

export type MessageValues = Record<string, string | number>;

/** Replacements by key: a template, or a function for languages that need to choose a form. */
export type Messages = Record<string, string | ((values: MessageValues) => string) | undefined>;

/** Words a message of one catalogue. */
export type Say<Catalogue = typeof engineMessages> = (
  key: keyof Catalogue & string,
  values?: MessageValues,
) => string;
