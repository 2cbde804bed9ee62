import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { dateConverter, numberConverter } from '../../src/index.js';

const LOCALES =
  'en-US en-GB en-IN de-DE de-CH fr-FR es-ES pt-BR sv-SE ru-RU hu-HU fi-FI ja-JP zh-CN ko-KR th-TH vi-VN ar-EG fa-IR he-IL bn-BD'.split(
    ' ',
  );

const anyLocale = fc.constantFrom(
  ...LOCALES,
  ...'am ar-MA bg ca cs da el et eu fil gu hi hr id is kk kn lt lv ml mn mr ms my nb ne nl pl pt-PT ro sk sl sr sw ta te tr uk ur uz zh-TW'.split(
    ' ',
  ),
);
const numberingSystems = fc.constantFrom(
  'latn',
  'arab',
  'arabext',
  'deva',
  'thai',
  'hanidec',
  'fullwide',
);

function outcome(converter, text) {
  try {
    return converter.fromView(text);
  } catch (error) {
    expect(error.message).to.match(/^Enter a .*such as/);
    return 'refused';
  }
}

describe('numberConverter', () => {
  for (const [locale, cases] of Object.entries({
    'en-US': {
      '1,234.5': 1234.5,
      ' 1 234.5 ': 1234.5,
      '１２３４．５': 1234.5,
      '−5': -5,
      '.5': 0.5,
      '5.': 5,
      '+1e3': 1000,
      '  ': null,
    },
    'de-DE': {
      '1.234,5': 1234.5,
      '1,5': 1.5,
      '1.500': 1500,
      '1\u00a0234,5': 1234.5,
      "1'234": 1234,
      '-0,': -0,
    },
    'fr-FR': { '1\u202f234,5': 1234.5, '1 234 567': 1234567, '1.234,5': 1234.5 },
    'de-CH': { "1'234.5": 1234.5, '1’234’567': 1234567 },
    'en-IN': { '12,34,567.8': 1234567.8 },
  })) {
    it(`reads what people type in ${locale}`, () => {
      const converter = numberConverter({ locale });
      expect(Object.keys(cases).map((text) => outcome(converter, text))).to.eql(
        Object.values(cases),
      );
    });
  }

  for (const [locale, texts] of Object.entries({
    'en-US': [
      '1,5',
      '1,23.4',
      '0,500',
      '1.2.3',
      '1.234,5',
      '1,234 567',
      '12abc',
      '-',
      '.',
      '--1',
      '1-',
      '0x10',
      'Infinity',
      '1e999',
      '2²',
      '1½',
      '1 5',
    ],
    'de-DE': ['1.5', '1.50', '1,234.5', '1,2,3'],
    'fr-FR': ['1.500', '1.5'],
  })) {
    it(`refuses what is ambiguous or no number in ${locale}`, () => {
      const converter = numberConverter({ locale });
      expect(texts.filter((text) => outcome(converter, text) !== 'refused')).to.eql([]);
    });
  }

  it('reads back whatever it writes', () => {
    const styles = [
      {},
      { style: 'percent' },
      { style: 'currency', currency: 'EUR' },
      { style: 'currency', currency: 'USD', currencySign: 'accounting' },
      { style: 'unit', unit: 'kilogram' },
    ];
    for (const locale of LOCALES) {
      for (const style of styles) {
        const converter = numberConverter({ locale, ...style } as never);
        const roundTrips = (cents) =>
          Object.is(outcome(converter, converter.toView(cents / 100)), cents / 100) ||
          expect.fail(`${locale} ${converter.toView(cents / 100)}`);
        fc.assert(fc.property(fc.integer(), roundTrips), {
          seed: 5,
          numRuns: 30,
          includeErrorInReport: true,
        });
      }
    }
  });

  it('reads its own output, whatever the locale and the options', () => {
    const style = fc.oneof(
      fc.constantFrom({}, { style: 'percent' }),
      fc.record({
        style: fc.constant('currency'),
        currency: fc.constantFrom('EUR', 'USD', 'JPY', 'CHF', 'AED', 'BHD'),
        currencyDisplay: fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name'),
        currencySign: fc.constantFrom('standard', 'accounting'),
      }),
      fc.record({
        style: fc.constant('unit'),
        unit: fc.constantFrom('day', 'celsius', 'percent', 'liter-per-kilometer', 'mile-per-hour'),
        unitDisplay: fc.constantFrom('long', 'short', 'narrow'),
      }),
    );
    const options = fc.record(
      {
        notation: fc.constantFrom('scientific', 'engineering'),
        signDisplay: fc.constantFrom('always', 'exceptZero', 'negative'),
        useGrouping: fc.constantFrom(false, 'always', 'min2'),
        numberingSystem: numberingSystems,
        minimumIntegerDigits: fc.integer({ min: 1, max: 6 }),
        maximumSignificantDigits: fc.constant(15),
      },
      { requiredKeys: [] },
    );
    const numbers = fc.oneof(
      fc.integer({ min: -12, max: 12 }),
      fc.integer().map((n) => n / 100),
      fc.constant(-Infinity),
    );
    fc.assert(
      fc.property(anyLocale, style, options, numbers, (locale, style, options, number) => {
        const converter = numberConverter({ locale, ...style, ...options } as never);
        const text = converter.toView(number);
        const read = outcome(converter, text);
        expect(converter.toView(read), text).to.equal(text);
        // A currency is rounded, unless it is told how many digits to keep.
        if (options.maximumSignificantDigits || !('currency' in style)) {
          expect(read, text).to.equal(number);
        }
      }),
      { seed: 12, numRuns: 1500, includeErrorInReport: true },
    );
  });

  it('takes a message of your own', () => {
    expect(() => numberConverter({ message: 'Zahl?' }).fromView('x')).to.throw('Zahl?');
  });
});

describe('dateConverter', () => {
  const read = (locale, text) => {
    const date = outcome(dateConverter({ locale, timeZone: 'UTC' }), text);
    return date instanceof Date ? date.toISOString().replace('T00:00:00.000Z', '') : date;
  };

  for (const [locale, texts] of Object.entries({
    'en-US': ['3/4/2001', ' 03/04/2001 ', 'March 4, 2001', '4 mar 2001', '３/４/２００１'],
    'en-GB': ['4/3/2001', '4-3-2001', '4 March 2001'],
    'de-DE': ['4.3.2001', '04. 03. 2001', '4. März 2001'],
    'ja-JP': ['2001/3/4', '2001年3月4日'],
  })) {
    it(`reads what people type in ${locale}`, () => {
      expect(texts.map((text) => read(locale, text))).to.eql(texts.map(() => '2001-03-04'));
    });
  }

  it('reads ISO dates anywhere, and nothing as null', () => {
    expect(LOCALES.filter((locale) => read(locale, '2001-03-04') !== '2001-03-04')).to.eql([]);
    expect([read('en', ' '), dateConverter().toView(null)]).to.eql([null, '']);
  });

  it('refuses what is impossible or ambiguous', () => {
    const texts = [
      '2/31/2001',
      '2/29/2001',
      '13/1/2001',
      '0/1/2001',
      '1/0/2001',
      '3/4/01',
      '3/4',
      '2001-02-30',
      '3/4/2001 10:30',
      '4 Foo 2001',
      'March April 4 2001',
      '3/4/20011',
      'soon',
    ];
    expect(texts.filter((text) => read('en-US', text) !== 'refused')).to.eql([]);
  });

  it('reads back whatever it writes, on the same day in any time zone', () => {
    const zones = fc.constantFrom(
      'Pacific/Kiritimati',
      'Pacific/Pago_Pago',
      'America/Sao_Paulo',
      'Asia/Kathmandu',
      undefined,
    );
    const dates = fc.date({
      min: new Date('1900-01-01'),
      max: new Date('2100-01-01'),
      noInvalidDate: true,
    });
    const styles = fc.constantFrom(undefined, 'short', 'medium', 'long', 'full');
    fc.assert(
      fc.property(
        fc.constantFrom(...LOCALES),
        styles,
        zones,
        dates,
        (locale, dateStyle, timeZone, date) => {
          const converter = dateConverter({ locale, dateStyle, timeZone } as never);
          const text = converter.toView(date);
          const start = outcome(converter, text);
          expect(start, text).to.be.instanceOf(Date);
          expect(converter.toView(start)).to.equal(text);
          expect(converter.toView(new Date(start - 1))).not.to.equal(text);
        },
      ),
      { seed: 5, numRuns: 600, includeErrorInReport: true },
    );
  });

  it('reads its own output, whatever the locale and the options', () => {
    const fields = fc.record(
      {
        weekday: fc.constantFrom('long', 'short', 'narrow'),
        year: fc.constantFrom('numeric', '2-digit'),
        month: fc.constantFrom('numeric', '2-digit', 'long', 'short', 'narrow'),
        day: fc.constantFrom('numeric', '2-digit'),
        numberingSystem: numberingSystems,
      },
      { requiredKeys: [] },
    );
    const styles = fc.record({ dateStyle: fc.constantFrom('short', 'medium', 'long', 'full') });
    const days = fc.date({
      min: new Date('0001-01-01'),
      max: new Date('9999-12-31'),
      noInvalidDate: true,
    });
    fc.assert(
      fc.property(anyLocale, fc.oneof(fields, styles), days, (locale, options, date) => {
        const converter = dateConverter({ locale, timeZone: 'UTC', ...options } as never);
        const text = converter.toView(date);
        expect(outcome(converter, text), text).to.eql(new Date(date.setUTCHours(0, 0, 0, 0)));
      }),
      { seed: 12, numRuns: 500, includeErrorInReport: true },
    );
  });

  it('finds the start of a day whose midnight was skipped', () => {
    const converter = dateConverter({ timeZone: 'America/Sao_Paulo' });
    expect(converter.fromView('2018-11-04').toISOString()).to.equal('2018-11-04T03:00:00.000Z');
  });
});
