// Only compiled. Each type is made as a user would make it, or read as a user would read it.
import { arg, command, Shell, type TildeConsole } from 'tilde-console';
import type * as T from 'tilde-console';
import type * as Core from 'tilde-console/core';
import type { TildeConsole as Element } from 'tilde-console/element';

const sender: T.Sender = { kind: 'player', id: 7, roles: ['admin'] };
const permission: T.Permission = { any: ['admin', { all: [({ kind }) => kind === 'server'] }, ['a', 'b']] };
const requires: T.Requirement = {
  test: async ({ values }: T.CommandContext) => values.n > 0,
  message: 'No.',
};
const hooks: T.Hooks = {
  beforeParse: ({ sender, raw, shell }: T.LineContext) => sender.kind + raw + shell.cwd,
  afterParse: ({ command, words, self }) => [command.name, command.path, command.meta.tag, words[0], self],
  around: (context, next) => context.signal.aborted || next(),
};
const inherited = {
  hidden: true,
  priority: 1,
  permission,
  permissionMessage: '',
  senders: ['player'],
  requires,
};
const options: T.CommandOptions = {
  ...inherited,
  cooldown: { ms: 1, group: 'g' },
  confirm: true,
  silent: true,
};
const state: T.State = { get: () => 1, set() {}, persist: true, flips: false };
const offer: T.Offer = { text: 'a', label: 'b', detail: 'c' };
const supplier: T.Supplier<T.Offers> = async ({ text, words }: T.ArgContext) => ({
  from: text.length,
  to: 1,
  items: [offer, 1, ...words],
});
const suggest: T.Suggest[] = [[offer], supplier, 'named'];
const type: T.ArgType<number> = {
  name: 'n',
  parse: (reader: T.Reader) => +(reader.peek() ?? reader.rest()),
  format: String,
  suggest: supplier,
};
const messages: T.Messages = { unknownCommand: '{text}?', cooldown: ({ seconds }) => `${seconds}` };
const viewpoint: T.Viewpoint = { sender, cwd: '/' };
const signal = new AbortController().signal;
const refinements: T.Refinements = { n: { min: 1, max: 2, description: '' } };
const factories: T.ArgFactories = arg;
const args = [factories.int('n'), arg.enum('e', ['a', 'b']), arg.string('s', { optional: true })] as const;

export const made = {
  suggest,
  values: [1, 'a', undefined] satisfies T.Values<typeof args>,
  arg: arg.custom('n', type) satisfies T.Arg<number>,
  argOptions: {
    description: '',
    optional: true,
    default: () => 1,
    nullable: true,
    many: true,
    alias: ['n'],
    named: true,
    permission,
  } satisfies T.ArgOptions<number>,
  kinds: [
    'string',
    'text',
    'int',
    'number',
    'boolean',
    'flag',
    'enum',
    'duration',
    'color',
    'json',
    'tuple',
    'either',
    'command',
    'literal',
    'custom',
    'context',
    'inject',
  ] satisfies T.ArgKind[],
  codes: [
    'unknown-command',
    'unknown-option',
    'invalid-value',
    'missing-value',
    'duplicate-value',
    'too-many-values',
    'syntax',
    'forbidden',
    'cooldown',
    'needs-confirmation',
    'cancelled',
    'failed',
    'limit',
  ] satisfies T.ErrorCode[],
  levels: ['input', 'debug', 'message', 'warn', 'error'] satisfies T.LogLevel[],
  spec: {
    ...options,
    description: '',
    aliases: 'a',
    usage: '',
    meta: {},
    hooks,
    state,
    args,
    run: (n, e) => n.toFixed() + e.length,
  } satisfies T.CommandSpec<typeof args>,
  group: {
    ...inherited,
    description: '',
    aliases: ['g'],
    all: true,
    hooks: [hooks],
  } satisfies T.GroupOptions,
  method: { ...options, args: refinements } satisfies T.MethodOptions,
  toggle: { ...options, persist: true, param: { name: 'on', description: '' } } satisfies T.ToggleOptions,
  variable: {
    type,
    readonly: true,
    min: 0,
    max: 1,
    allowNaN: true,
    allowInfinity: true,
    nullable: true,
    choices: ['a'],
    pattern: /a/,
    suggest: 'named',
  } satisfies T.VariableOptions,
  shell: {
    hasPermission: (who, name) => who.roles.includes(name),
    messages,
    logSize: 9,
  } satisfies T.ShellOptions,
  register: { path: 'a', signal, weak: true, all: true } satisfies T.RegisterOptions,
  run: { sender, signal, cwd: '/', source: '', echo: false, quiet: true } satisfies T.RunOptions,
  describe: { ...viewpoint, path: '/', depth: 1, limit: 1 } satisfies T.DescribeOptions,
  draft: { ...viewpoint, cursor: 1, signal } satisfies T.DraftOptions,
  suggestOptions: { cursor: 1, limit: 1, onUpdate: ({ items }) => items.length } satisfies T.SuggestOptions,
  scripts: ['ls', new Blob(), new Uint8Array(), new ArrayBuffer(0), async () => 'ls'] satisfies T.Script[],
  mount: {
    shell: new Shell(),
    hotkey: 'none',
    open: true,
    storageKey: '',
    captureConsole: true,
    captureErrors: false,
    theme: 'auto',
    dock: 'top',
    launcher: 'never',
    scripts: {},
    autoexec: '',
    parent: document.body,
  } satisfies T.MountOptions,
};

export async function read(shell: Core.Shell, engine: T.Engine = shell) {
  const result: T.RunResult = await engine.run(['ls']);
  const error: T.RunError | undefined = result.ok ? undefined : result.error;
  const node: T.NodeInfo = engine.describe();
  const info: T.CommandInfo = node.commands[0];
  const param: T.ParamInfo = info.params[0];
  const hit: T.SearchHit = engine.search('a', { limit: 1 })[0];
  const report: T.LineReport = await engine.check('a');
  const part: T.UsagePart | undefined = report.command?.parts[0];
  const list: T.Suggestions = await engine.suggest('a');
  const item: T.Suggestion = list.items[0];
  const log: T.Log = engine.log;
  const entry: T.LogEntry = [...log][0];
  const detail: T.EntryDetail | undefined = entry.detail;
  const task: T.Task = engine.tasks[0];
  const variable: T.Variable = engine.variables({ path: '/' })[0];
  const aliases: T.Shortcuts = shell.aliases;
  const alias: T.Shortcut | undefined = aliases.get('a');
  const say: T.Say<{ hi: string }> = engine.translator({ hi: 'Hi' });
  const handle: T.Handle = engine.on('variable', (event: T.ShellEvents['variable']) => event.variable.path);
  await variable.assign('1');
  await variable.reset();
  task.cancel();
  handle.dispose();
  return {
    texts: [
      error?.message,
      error?.usage,
      node.path,
      node.children?.[0].name,
      info.usage,
      info.state,
      param.type,
      param.expects,
      param.default,
      hit.path,
      hit.description,
      report.command?.title,
      part?.text,
      part?.value,
      item.text,
      item.label,
      item.detail,
      item.kind,
      entry.text,
      detail?.stack,
      task.line,
      task.note,
      variable.text(),
      variable.initialText,
      alias?.line,
      alias?.cwd,
      say('hi', { n: 1 }),
    ] satisfies (string | undefined)[],
    numbers: [
      error?.from,
      error?.to,
      param.min,
      param.max,
      list.from,
      list.to,
      item.marks[0],
      entry.id,
      entry.time,
      log.capacity,
      log.dropped,
      task.progress,
    ] satisfies (number | undefined)[],
    flags: [
      node.directory,
      node.more,
      info.confirm,
      param.optional,
      param.named,
      part?.current,
      variable.changed,
      variable.gone,
      variable.persist,
      variable.readonly,
    ] satisfies (boolean | undefined)[],
  };
}

export type Annotations = [
  T.GroupAnnotation,
  T.MemberAnnotation,
  T.MethodAnnotation<[number]>,
  T.BareAnnotation<[string]>,
];
export const element: TildeConsole & Element = document.createElement('tilde-console');
document.addEventListener('tilde-run', (event: T.TildeEventMap['tilde-run']) => event.detail.result.ok);

export class Wrong {
  // @ts-expect-error An int does not fit a string.
  @command({ args: [arg.int('n')] }) take(n: string) {}
}
