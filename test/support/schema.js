import {existsSync, readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import Ajv from 'ajv'

/** Public material that is not part of the project. Tests that need it are skipped where it is absent. */
export const shared = new URL('../../../shared/', import.meta.url)
export const hasShared = existsSync(new URL('reference/', shared))
export const readShared = (name) => readFileSync(new URL(name, shared), 'utf8')

export const ourSchema = new Ajv().compile(createRequire(import.meta.url)('checklist-format/schema.json'))
export const specificationSchema = hasShared
  ? new Ajv({strict: false}).compile(JSON.parse(readShared('reference/checklist-1.0.schema.json')))
  : undefined
