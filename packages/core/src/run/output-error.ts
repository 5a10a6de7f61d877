const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the size limit of this system',
  EACCES: 'the folder may not be written to',
  EPERM: 'the folder may not be written to',
  EROFS: 'the file system is read-only',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'a folder has that name',
  ENAMETOOLONG: 'the name is too long',
};

/** An output that cannot be written. */
export class OutputError extends Error {
  override readonly name = 'OutputError';
  /** The system's code, such as `ENOSPC`, when the system refused. */
  readonly code: string | undefined;

  constructor(path: string, reason: string, code?: string) {
    super(`cannot write ${path}: ${reason}`);
    this.code = code;
  }
}

/** The error in plain words when the file system caused it, else as it is. */
export function asOutputError(error: unknown, path: string): unknown {
  const { code, cause } = (error ?? {}) as NodeJS.ErrnoException;
  const systemCode = code ?? (cause as NodeJS.ErrnoException | undefined)?.code;
  if (error instanceof OutputError || systemCode === undefined || !(systemCode in SYSTEM_REASONS))
    return error;
  return new OutputError(path, SYSTEM_REASONS[systemCode], systemCode);
}
