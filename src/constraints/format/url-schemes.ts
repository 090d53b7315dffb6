/** Schemes that name a server, alone or as in `git+ssh`. `redis:6379` is a slip, though it has the syntax of a URL. */
const NEEDS_HOST =
  /(?:^|\+)(?:(?:http|ws|ftp|ldap|amqp|mqtt|redis|imap|smtp|rtsp|rtmp|irc)s?|sftp|ssh|git|svn|smb|telnet|gopher|postgres(?:ql)?|mysql|mongodb|s3)(?:\+|$)/;

/** Schemes whose URLs no program fetches from a server, so that they cannot lead to a private one. */
const NAMES_NO_SERVER = /^(?:mailto|tel|sms|urn|geo|data|bitcoin)$/;

/** Takes the scheme in lower case. One that is not known, such as an app's own, may do without a host. */
export function needsHost(scheme: string, publicHost: boolean): boolean {
  return publicHost ? !NAMES_NO_SERVER.test(scheme) : NEEDS_HOST.test(scheme);
}
