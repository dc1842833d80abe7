// A module of its own, so that the serializer is loaded only for `--text markdown`.
export {createMarkdownForm} from 'mdast-util-checklist/internal/write'
