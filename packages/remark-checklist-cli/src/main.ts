import {describeError} from 'checklist-project/internal'
import {CommanderError} from 'commander'
import {fail} from './output/failure.js'
import {disambiguate} from './program/arguments.js'
import {createProgram} from './program/program.js'

// `proper-lockfile` ends the process on this signal unless there is another listener. With one, a write that goes past
// `ulimit -f` fails with an error that can be reported.
process.on('SIGXFSZ', () => {})
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
process.stdout.once('error', (error: NodeJS.ErrnoException) => {
  // `EPIPE` means that a reader such as `head` has stopped. The run goes on, as its files and exit code still matter.
  if (error.code !== 'EPIPE') fail(2, `Cannot write to standard output: ${describeError(error)}`)
})

try {
  const program = await createProgram(process.argv.slice(2))
  await program.parseAsync(disambiguate(program, process.argv.slice(2)), {from: 'user'})
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2
  else fail(2, describeError(error))
}

// Exiting at once saves the time in which Node would wait for the optimizer and free the heap.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))))
process.exit()
