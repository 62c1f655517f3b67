export { isUtf8 } from 'node:buffer';
export { crc32 } from 'node:zlib';
