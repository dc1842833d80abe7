import type {Command} from 'commander'

/**
 * Rewrite the arguments to avoid three mistakes of Commander. It reads a value such as `--title --version` as a flag,
 * it reads `-verbose` as `-v`, and it reads the task `-:1` (line 1 of standard input) as a flag.
 */
export function disambiguate(program: Command, args: readonly string[]): string[] {
  const rest = [...args]
  const result: string[] = []
  const operands: string[] = []
  let command: Command | undefined

  for (let argument = rest.shift(); argument !== undefined && argument !== '--'; argument = rest.shift()) {
    const option = [...program.options, ...(command?.options ?? [])].find(
      ({short, long}) => argument === short || argument === long
    )
    command ??= program.commands.find((candidate) => candidate.name() === argument)

    if (option?.required) {
      if (rest.length === 0) program.error(`option '${option.flags}' argument missing`)
      result.push(`${option.long}=${rest.shift()}`)
    } else if (/^-v./s.test(argument)) program.error(`unknown option '${argument}'`)
    else if (/^-:\d/.test(argument)) operands.push(argument)
    else result.push(argument)
  }

  operands.push(...rest)
  return operands.length > 0 ? [...result, '--', ...operands] : result
}
