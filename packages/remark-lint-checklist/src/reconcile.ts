import type {TextProblem} from 'checklist-format'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

type Message = VFile['messages'][number]

export interface Reported {
  /** Also those that are off or silenced. */
  problems: readonly TextProblem[]
  messages: readonly Message[]
}

/** Squares our messages with those of `remark-lint` and its rules, once all of them have run. */
export function reconcile(this: Processor, reportedFor: (file: VFile) => Reported | undefined): undefined {
  // `remark-lint` has put its filter at the end by now; this goes behind it.
  this.use(() => (_: unknown, file: VFile) => {
    const {problems = [], messages = []} = reportedFor(file) ?? {}
    const offsets = new Set(problems.map(({place}) => offsetOf(place)))
    const kept = new Set(file.messages)

    file.messages = [
      // To that rule, a malformed field or box looks like a broken link. One message is enough.
      ...file.messages.filter(
        ({ruleId, place}) => ruleId !== 'no-undefined-references' || !offsets.has(offsetOf(place))
      ),
      // The filter takes text with no position for generated, and a box shares its text with any e-mail address after it.
      ...messages.filter((message) => /-box$|escaped/.test(String(message.ruleId)) && !kept.has(message))
    ]
  })
}

function offsetOf(place: Message['place']): number | undefined {
  return (place && 'start' in place ? place.start : place)?.offset
}
