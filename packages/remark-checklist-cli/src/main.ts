import {describeError} from 'checklist-project/internal'
import {CommanderError} from 'commander'
import {fail} from './output/failure.js'
import {disambiguate} from './program/arguments.js'
import {createProgram} from './program/program.js'

for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
process.stdout.once('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough. The work goes on, as files to write and the exit code still matter.
  if (error.code !== 'EPIPE') fail(2, `Cannot write to standard output: ${describeError(error)}`)
})

try {
  const program = await createProgram(process.argv.slice(2))
  await program.parseAsync(disambiguate(program, process.argv.slice(2)), {from: 'user'})
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2
  else fail(2, describeError(error))
}

// Left to end by itself, Node would first wait for the compiler and take the heap apart.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))))
process.exit()
