import {type FieldKey, fieldKeys, fields} from 'checklist-format/internal/fields'

/** A flag with which the commands `set` and `add` set a field. */
export interface FieldFlag {
  key: FieldKey
  /** Without the two dashes, such as `priority`. */
  name: string
  /** What the help calls its value, such as `date`. */
  argument: string
  description: string
  /** Whether the flag may be given several times. Its value is then an array. */
  repeats: boolean
  /** Whether the command splits its value at commas. */
  commas: boolean
  /** Whether its value is a date, which on the command line may also be relative, such as `tomorrow`. */
  date: boolean
}

/** Each field of a task has a flag, unless its entry in the table says `flag: false`. */
export function listFieldFlags(): FieldFlag[] {
  return fieldKeys.flatMap((key) => {
    const definition = fields[key]
    return definition.on === 'checklist' || definition.flag === false ? [] : toFlag(key)
  })
}

function toFlag(key: FieldKey): FieldFlag {
  const {flag, repeats = false, list = false, date = false} = fields[key]
  return {
    key,
    name: key.replace(/[A-Z]/g, '-$&').toLowerCase(),
    argument: date ? 'date' : 'value',
    description: `set the field \`${key}\``,
    repeats,
    commas: list,
    date,
    ...flag
  }
}
