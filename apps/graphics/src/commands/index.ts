import type { Registry } from '@septet/registry';
import { InvalidArgumentError, Option, type Command } from 'commander';

const protocol = (): Option =>
  new Option('-p, --protocol <name>', 'the graphics protocol')
    .choices(['ngp', 'iiasa-1979', 'iiasa-1981'])
    .default('ngp');

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function withPictureOptions(command: Command): Command {
  return command
    .addOption(protocol())
    .option('--raw', 'the file is a stream in that protocol already')
    .option('--encoding <name>', 'of a text file that is not Unicode, such as windows-1252')
    .addOption(
      new Option('--decimal <mark>', "a CSV file's decimal mark, where it cannot be told").choices(['.', ',']),
    );
}

function addGraphicsCommands(program: Command, registry: Registry): void {
  withPictureOptions(program.command('draw').description("send a picture to a host's display"))
    .argument('<file>', 'an SVG, or a CSV of numbers to plot')
    .argument('[host]', 'the display (default: the last host that has one)')
    .option('--from <host>', 'the host that sends it (default: the first that can)')
    .action(async (file, host, options) => (await import('./draw.ts')).draw(registry, file, host, options));

  withPictureOptions(
    program.command('render').description("write what a host's display shows, or would show for a file"),
  )
    .argument('<source>', 'a host of the running network, or a file as for "draw"')
    .requiredOption('--out <file>', 'an .svg or a .png file; "-" prints SVG')
    .option('--size <pixels>', 'the side of the image (default: 1024)', between(16, 4096))
    .option('--channel <number>', 'an IIASA subdevice, or 128 + n for hard copy n', between(0, 255), 0)
    .action(async (source, options) => (await import('./render.ts')).render(registry, source, options));
}

export default [addGraphicsCommands];
