import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import tar from "tar-stream";
import yazl from "yazl";
import { version } from "../../package.json";
import { archiveContents, type PackedFile } from "./contents.js";
import type { Executable } from "./executable.js";
import { isWindows, RELEASE_FOLDER } from "./targets.js";

/** Writes a .zip for Windows or a .tar.gz for the others, which need no further tool to open, and returns its path. */
export async function writeArchive(executable: Executable, isQuick: boolean): Promise<string> {
  const { target } = executable;
  const folder = `tspin-${version}-${target.name}`;
  const files = archiveContents(executable).map((file) => ({ ...file, name: `${folder}/${file.name}` }));
  const level = isQuick ? constants.Z_BEST_SPEED : constants.Z_BEST_COMPRESSION;
  const path = join(RELEASE_FOLDER, folder + (isWindows(target) ? ".zip" : ".tar.gz"));
  if (isWindows(target)) await pipeline(packZip(files, level), createWriteStream(path));
  else await pipeline(packTar(files), createGzip({ level }), createWriteStream(path));
  return path;
}

function packTar(files: PackedFile[]): Readable {
  const archive = tar.pack();
  for (const { name, bytes, mode } of files) archive.entry({ name, mode }, bytes);
  archive.finalize();
  return Readable.from(archive);
}

function packZip(files: PackedFile[], compressionLevel: number): NodeJS.ReadableStream {
  const archive = new yazl.ZipFile();
  for (const { name, bytes } of files) archive.addBuffer(bytes, name, { compressionLevel });
  archive.end();
  return archive.outputStream;
}
