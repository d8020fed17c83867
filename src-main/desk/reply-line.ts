import type { Reply } from '../contract/protocol';
import { isTooLongForText } from '../machine/file-errors';

export const TOO_LARGE: Reply = {
  failure: { kind: 'refusal', message: 'The result is too large for a browser. Make it on the command line.' },
};

/** A reply as the browser shell sends it. */
export function line(reply: Reply): string {
  try {
    return `${JSON.stringify(reply)}\n`;
  } catch (error) {
    if (!isTooLongForText(error)) throw error;
    return line(TOO_LARGE);
  }
}
