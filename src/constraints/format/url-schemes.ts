/** Schemes that need a host, alone or as in `git+ssh`. `redis:6379` is a mistake, though it has the syntax of a URL. */
const NEEDS_HOST =
  /(?:^|\+)(?:(?:http|ws|ftp|ldap|amqp|mqtt|redis|imap|smtp|rtsp|rtmp|irc)s?|sftp|ssh|git|svn|smb|telnet|gopher|postgres(?:ql)?|mysql|mongodb|s3)(?:\+|$)/;

/** Schemes whose URLs no program fetches from a server, so that they cannot lead to a private one. */
const NAMES_NO_SERVER = /^(?:mailto|tel|sms|urn|geo|data|bitcoin)$/;

/** Whether a lower-case scheme needs a host. An unknown one, such as an app's own, does so only with `publicHost`. */
export function needsHost(scheme: string, publicHost: boolean): boolean {
  return publicHost ? !NAMES_NO_SERVER.test(scheme) : NEEDS_HOST.test(scheme);
}
