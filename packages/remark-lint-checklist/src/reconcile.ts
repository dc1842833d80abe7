import type {TextProblem} from 'checklist-format'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

type Message = VFile['messages'][number]

export interface Reported {
  /** Also those that are off or silenced. */
  problems: readonly TextProblem[]
  messages: readonly Message[]
}

/**
 * The filter of `remark-lint` takes text with no position for generated, and drops the messages in it; text loses its
 * position beside an e-mail address. So such a message stands at the start of its block until `reconcile` has run.
 */
export function shelter(message: Message): void {
  const inner = message.ancestors?.at(-1)
  if (!inner || !('children' in inner)) return
  const start = message.ancestors?.findLast(({type}) => type === 'listItem')?.position?.start ?? inner.position?.start
  if (start && inner.type !== 'root') Object.assign(message, {line: start.line, column: start.column})
}

/** Squares our messages with those of `remark-lint` and its rules, once all of them have run. */
export function reconcile(this: Processor, reportedFor: (file: VFile) => Reported | undefined): undefined {
  // `remark-lint` has put its filter at the end by now; this goes behind it.
  this.use(() => (_: unknown, file: VFile) => {
    const {problems = [], messages = []} = reportedFor(file) ?? {}
    const offsets = new Set(problems.map(({place}) => startOf(place)?.offset))
    for (const message of messages) {
      const start = startOf(message.place)
      if (start) Object.assign(message, {line: start.line, column: start.column})
    }
    // To that rule, a malformed field or box looks like a broken link. One message is enough.
    file.messages = file.messages.filter(
      ({ruleId, place}) => ruleId !== 'no-undefined-references' || !offsets.has(startOf(place)?.offset)
    )
  })
}

function startOf(place: Message['place']): {line: number; column: number; offset?: number | undefined} | undefined {
  return place && 'start' in place ? place.start : place
}
