import type {TextProblem} from 'checklist-format'

/** A problem as it is reported. */
interface Message extends TextProblem {
  source: string
  fatal?: boolean | undefined
  actual?: string | undefined
}

export interface Report {
  name: string
  messages: Message[]
}
