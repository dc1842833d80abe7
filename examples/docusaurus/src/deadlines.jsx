/** A table of the open tasks that have a due date, the earliest first. */
export default function Deadlines({checklists}) {
  const tasks = checklists
    .flatMap((checklist) => flatten(checklist.items).map((task) => ({...task, key: `${checklist.id}/${task.id}`})))
    .filter((task) => task.due && !task.done && !task.tags?.includes('cancelled'))
    .sort((left, right) => left.due.localeCompare(right.due))

  return (
    <table>
      <thead>
        <tr>
          <th>Due</th>
          <th>Task</th>
        </tr>
      </thead>
      <tbody>
        {tasks.map((task) => (
          <tr key={task.key}>
            <td style={{whiteSpace: 'nowrap'}}>{task.due}</td>
            <td>{task.text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}

function flatten(items = []) {
  return items.flatMap((item) => [item, ...flatten(item.items)])
}
