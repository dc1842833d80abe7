// This is a separate module so that the serializer is loaded only for `--text markdown`.
export {createMarkdownForm} from 'mdast-util-checklist/internal/write'
