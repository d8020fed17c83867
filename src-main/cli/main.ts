import { Refusal } from '../../src-core/refusal';
import { errorCode, plainFileError } from '../machine/file-errors';
import { main } from './program';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (errorCode(error) === 'EPIPE') return;
  const plain = plainFileError(error, 'The output cannot be written');
  if (!(plain instanceof Refusal)) throw error;
  console.error(plain.message);
  process.exit(1);
});
// With all output written, there is no need to take the heap apart page by page.
process.once('beforeExit', () => process.exit());
void main(process.argv.slice(2));
