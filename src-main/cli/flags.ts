import { Option } from 'commander';
import type { Intersection } from '../desk/command';

/** A declared flag. `Given` is what it adds to its command's flags, as commander gives them. */
export interface Flag<Given = object> extends Option {
  readonly given?: Given;
}

type Camel<Text> = Text extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<Camel<Rest> & string>}` : Text;

/** `--since-run <number>` is `sinceRun`, and `--no-open` is `open`. */
type NameOf<Usage> = Usage extends `${infer Long} ${string}`
  ? NameOf<Long>
  : Usage extends `--no-${infer Name}`
    ? Camel<Name>
    : Usage extends `--${infer Name}`
      ? Camel<Name>
      : never;

type ValueOf<Usage, Text> = Usage extends `${string} <${string}`
  ? Text
  : Usage extends `${string} [${string}`
    ? Text | true
    : boolean;

/** The values that a list of declared flags gives. The desk's schemas check what their text means. */
export type FlagsOf<List extends readonly Flag[]> = Intersection<NonNullable<List[number]['given']>>;

/** Any command's flags. */
export type Flags = Record<string, string | string[] | boolean | undefined>;

export function option<Usage extends `--${string}`, const Choice extends string = string>(
  usage: Usage,
  help: string,
  choices?: readonly Choice[],
): Flag<NoInfer<{ [Name in NameOf<Usage>]?: ValueOf<Usage, Choice> }>> {
  return choices ? new Option(usage, help).choices(choices) : new Option(usage, help);
}

export function required<Usage extends `--${string} <${string}`, const Choice extends string = string>(
  usage: Usage,
  help: string,
  choices?: readonly Choice[],
): Flag<NoInfer<Record<NameOf<Usage>, Choice>>> {
  const flag: Option = option(usage, help, choices);
  return flag.makeOptionMandatory();
}

const REPEATABLE = ' (repeatable)';

/** Every value counts. Of any other flag that is given twice, only the last does. */
export function repeatable<Usage extends `--${string} <${string}`>(
  usage: Usage,
  help: string,
): Flag<{ [Name in NameOf<Usage>]?: string[] }> {
  return new Option(usage, help + REPEATABLE).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

export function isRepeatable(flag: Option): boolean {
  return flag.description.endsWith(REPEATABLE);
}
