import type {Command} from 'commander'

/**
 * Spell arguments so that Commander cannot mistake them. It looks for the program's own flags everywhere, also in
 * the value of a command's flag; it reads `-verbose` as `-v` and more; and it takes the task `-:1` for a flag.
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
