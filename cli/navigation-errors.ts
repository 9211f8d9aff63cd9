import { printableUrl } from './terminal.ts';

export function explainRefusedConnection({ host }: URL): string {
  return `Nothing is listening at ${host}: start the app's server first.`;
}

/** Turns the error code in Chromium's or Firefox's message into a sentence. */
export function explainNavigationError(url: URL, message: string): string {
  const code = /(?<=net::)ERR_\w+|(NS|SEC|SSL|MOZILLA_PKIX)_(ERROR|BINDING)_\w+/.exec(message)?.[0] ?? '';
  if (/CONNECTION_REFUSED/.test(code)) return explainRefusedConnection(url);
  if (/NAME_NOT_RESOLVED|UNKNOWN_HOST/.test(code)) return `The host ${url.hostname} was not found.`;
  if (/SSL_PROTOCOL|RECORD_TOO_LONG/.test(code))
    return `${url.host} does not speak https: try http://${url.host}.`;
  if (/CERT|ISSUER|SEC_ERROR|PKIX/.test(code))
    return `The browser does not trust the certificate of ${url.host}.`;
  // Firefox gives this one code for every TLS error.
  if (/GENERATE_FAILURE/.test(code))
    return `The browser does not trust the certificate of ${url.host}, or it does not speak https.`;
  if (/UNSAFE_PORT|PORT_ACCESS/.test(code))
    return `Browsers refuse port ${url.port}: serve the app on another.`;
  if (/EMPTY_RESPONSE|_RESET|NET_INTERRUPT/.test(code) && url.protocol === 'http:')
    return `${url.host} closed the connection without an answer: if it speaks https, write https://${url.host}.`;
  if (/AUTH_CREDENTIALS/.test(code))
    return `${url.host} asks for a password: write ${url.protocol}//NAME:PASSWORD@${url.host}.`;
  if (/Download is starting/.test(message)) return `${printableUrl(url)} is a download, not a page.`;
  if (/RESPONSE_CODE_FAILURE|NET_ERROR_RESPONSE|NET_EMPTY_RESPONSE/.test(code))
    return `${printableUrl(url)} answered with an error and no page.`;
  return `${printableUrl(url)} could not be opened${code && ` (${code})`}.`;
}
