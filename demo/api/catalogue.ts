/** The music in the demo. Every artist, label, album and song is made up. */

export const labels = ['Low Tide Records', 'Paper Lantern', 'Northbound Audio'];

type Album = [title: string, released: string, songs: string[]];

interface Artist {
  name: string;
  genre: string;
  formed: number;
  touring: boolean;
  hue: number;
  bio: string;
  albums: Album[];
}

export const artists: Artist[] = [
  {
    name: 'The Marrow Lanterns',
    genre: 'Indie folk',
    formed: 2014,
    touring: true,
    hue: 18,
    bio: 'Four voices and a pump organ, recorded in a boathouse between tides.',
    albums: [
      [
        'Salt and Cinder',
        '2019-03-08',
        ['Harbour Smoke', 'Tin Roof Choir', 'Driftwood Crown', 'Last Ferry Out', 'Cinder Waltz'],
      ],
      [
        'Orchard Hours',
        '2022-09-16',
        ['Windfall', 'Ladder in the Pears', 'Cider Moon', 'Bees at Noon', 'First Frost'],
      ],
    ],
  },
  {
    name: 'Velvet Parallax',
    genre: 'Synth pop',
    formed: 2017,
    touring: true,
    hue: 285,
    bio: 'Bright hooks for empty motorways, played on synthesisers older than the band.',
    albums: [
      [
        'Neon Almanac',
        '2020-06-12',
        ['Overpass', 'Violet Static', 'Arcade Weather', 'Chrome Lullaby', 'Exit Nineteen'],
      ],
      [
        'Afterimage Motel',
        '2024-02-23',
        ['Vacancy', 'Pool Light', 'Room Service Ghost', 'Slow Elevator', 'Checkout at Dawn'],
      ],
    ],
  },
  {
    name: 'Quiet Cartographers',
    genre: 'Ambient',
    formed: 2009,
    touring: false,
    hue: 190,
    bio: 'Tape loops and field recordings that map places nobody has been to.',
    albums: [
      ['Contour Lines', '2015-11-06', ['Sea Level', 'Scree', 'A Lake, Unnamed', 'Treeline', 'Summit Cairn']],
      [
        'Glacier Post',
        '2021-01-29',
        ['Blue Ice Letter', 'Moraine', 'Meltwater', 'Polar Noon', 'Return to Sender'],
      ],
    ],
  },
  {
    name: 'Brass Meridian Trio',
    genre: 'Jazz',
    formed: 2011,
    touring: true,
    hue: 42,
    bio: 'Trumpet, bass and brushes. Every record is one night and one microphone.',
    albums: [
      [
        'Half Past Amber',
        '2018-05-18',
        ['Doorman Blues', 'Two Sugars', 'Tram Stop Samba', 'Amber Light', 'Chairs on Tables'],
      ],
      [
        'Rooftop Arithmetic',
        '2023-07-07',
        ['Five over Four', 'Long Division', 'Pigeon Strut', 'Carry the One', 'Remainder'],
      ],
    ],
  },
  {
    name: 'Moth Committee',
    genre: 'Garage rock',
    formed: 2019,
    touring: false,
    hue: 345,
    bio: 'Loud, brief and drawn to anything with a bulb in it.',
    albums: [
      [
        'Porch Light Riot',
        '2021-10-01',
        ['Sixty Watts', 'Wool Eater', 'Screen Door', 'Dust on My Wings', 'Lights Out'],
      ],
      [
        'Any Other Business',
        '2025-04-11',
        ['Call to Order', 'Motion Denied', 'Minutes', 'Show of Hands', 'Adjourned'],
      ],
    ],
  },
  {
    name: 'Fern Radio Club',
    genre: 'Downtempo',
    formed: 2016,
    touring: true,
    hue: 140,
    bio: 'Unhurried beats, broadcast on Sundays from the back of a greenhouse.',
    albums: [
      [
        'Greenhouse Signals',
        '2020-04-24',
        ['Condensation', 'Moss FM', 'Watering Can', 'Terracotta', 'Night Bloom'],
      ],
      [
        'Understory',
        '2024-08-30',
        ['Canopy Gap', 'Fiddlehead', 'Spore Print', 'Soft Rain Dub', 'Roots Talk'],
      ],
    ],
  },
];
