/** The flag for an option of the library: `--max-size` for `maxSize`. */
export function flagFor(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
