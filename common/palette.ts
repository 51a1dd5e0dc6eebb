// Every colour that the grids use, in the window, in figures and in the terminal.

/** Okabe and Ito's palette for colour-blind readers, with grey for its black. */
const FIRST_EIGHT = ['#56b4e9', '#e69f00', '#009e73', '#f0e442', '#cc79a7', '#d55e00', '#0072b2', '#a6a6a6'];
const GOLDEN_ANGLE = 137.508;

export type Rgb = [red: number, green: number, blue: number];

export function toRgb(colour: string): Rgb {
  const packed = parseInt(colour.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}

function toHex(red: number, green: number, blue: number): string {
  const packed = (1 << 24) | (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);
  return `#${packed.toString(16).slice(1)}`;
}

export function blend(from: string, to: string, amount: number): string {
  const [a, b] = [toRgb(from), toRgb(to)];
  return toHex(a[0] + (b[0] - a[0]) * amount, a[1] + (b[1] - a[1]) * amount, a[2] + (b[2] - a[2]) * amount);
}

function fromHsl(hue: number, saturation: number, lightness: number): string {
  const swing = saturation * Math.min(lightness, 1 - lightness);
  const channel = (shift: number): number => {
    const sector = (shift + hue / 30) % 12;
    return 255 * (lightness - swing * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  };
  return toHex(channel(0), channel(8), channel(4));
}

const ownerColours = new Map<number, string>(FIRST_EIGHT.entries());

/** Depends on nothing but the virtual page's number. */
export function ownerColour(page: number): string {
  let colour = ownerColours.get(page);
  if (colour === undefined) {
    colour = fromHsl((page * GOLDEN_ANGLE + 240) % 360, 0.58, [0.72, 0.5, 0.62][page % 3]!);
    ownerColours.set(page, colour);
  }
  return colour;
}

function luminanceOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = toRgb(colour).map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrastOf(one: string, other: string): number {
  const ratio = (luminanceOf(one) + 0.05) / (luminanceOf(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Black or white, whichever reads better on the colour. */
export function inkOn(colour: string): string {
  return luminanceOf(colour) > 0.179 ? '#000000' : '#ffffff';
}

const LEAST_CONTRAST = 2.4;
const deepened = new Map<string, string>();

/** A pale colour fills a large slot well, but makes too faint a line or dot on white. Its hue is kept. */
export function visibleOn({ background, text }: Theme, colour: string): string {
  let visible = deepened.get(background + colour);
  if (visible !== undefined) return visible;
  visible = colour;
  while (contrastOf(visible, background) < LEAST_CONTRAST) visible = blend(visible, text, 0.08);
  deepened.set(background + colour, visible);
  return visible;
}

export interface Theme {
  background: string;
  emptySlot: string;
  text: string;
  muted: string;
  line: string;
  accent: string;
  conflict: string;
  bad: string;
  good: string;
  /** The overview's scale, from an almost empty page to a full one. */
  heat: [low: string, middle: string, high: string];
}

export const DARK: Theme = {
  background: '#14171c',
  emptySlot: '#232831',
  text: '#e6e9ef',
  muted: '#9aa3b2',
  line: '#2c323d',
  accent: '#7aa9ff',
  conflict: '#f5b83d',
  bad: '#ff8178',
  good: '#5fd39a',
  heat: ['#26344f', '#2f569c', '#9cc2ff'],
};

export const LIGHT: Theme = {
  background: '#ffffff',
  emptySlot: '#e9ecf1',
  text: '#1a1f29',
  muted: '#586274',
  line: '#d9dde5',
  accent: '#1f5fd1',
  conflict: '#a96400',
  bad: '#c22b22',
  good: '#13733f',
  heat: ['#d6e3f7', '#8bb1ea', '#173a7c'],
};

/** On a logarithmic scale, since most pages of a sparse run hold only a few slots. */
export function heatColour(used: number, slots: number, { heat, emptySlot }: Theme): string {
  if (used === 0) return emptySlot;
  const level = (2 * Math.log(used)) / Math.log(slots);
  return level < 1 ? blend(heat[0], heat[1], level) : blend(heat[1], heat[2], level - 1);
}
