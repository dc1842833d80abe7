const inertData =
  /^data:(?:image\/(?:avif|gif|jpeg|png|webp)|(?:audio|video)\/[a-z\d]+|application\/(?:json|octet-stream|pdf|zip)|text\/(?:csv|plain))?[;,]/

/** Whether following this URL could run a script. */
export function isScriptUrl(url: string): boolean {
  // Browsers skip white space and control characters in a scheme.
  const plain = url.replace(/[\p{Cc}\s]/gu, '').toLowerCase()
  return /^(?:javascript|vbscript|livescript|blob|filesystem|data):/.test(plain) && !inertData.test(plain)
}
