package shovelwatch.ingest.file.internal;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import shovelwatch.ingest.file.internal.Channel.Timing;

/**
 * The Universal File Format's data set 58, as text or as 58b. Data sets stand between lines of {@code -1}. Each function
 * has eleven lines of header in fixed columns, and its values alone or each after its abscissa.
 */
final class Uff58 implements LoggerFormat {
    private static final Pattern OPENING = Pattern.compile("\\s* -1 *\r?\n +\\d{2,4}[ b\r\n]");
    private static final Pattern FUNCTION =
            Pattern.compile(" -1 *\r?\n +58(?:b| *\r?\n(?:[^\n]*\n){5}[^\n]{40})|^\\s*-1 *\r?\n +151 *\r?\n *[A-Za-z]");
    private static final int LINE = 1024;
    private static final int HEADER_LINES = 11;
    private static final int TIME_RESPONSE = 1;
    private static final int FREQUENCY = 18;

    @Override
    public String name() {
        return "UFF 58";
    }

    @Override
    public boolean opens(String start) {
        return OPENING.matcher(start).lookingAt() && FUNCTION.matcher(start).find();
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file);
        List<Channel> channels = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        boolean opened = false;
        try {
            while (in.left() > 8) {
                String line = in.line(LINE).strip();
                if (opened && line.matches("58|58b.*")) {
                    in.checked(
                            "the number of functions",
                            1L + channels.size() + passedOver.size(),
                            Contents.MOST_CHANNELS);
                    if (!function(file, in, line, channels, passedOver)) {
                        return new Contents(channels, true, passedOver);
                    }
                }
                opened = line.equals("-1");
            }
        } catch (EOFException cut) {
            if (channels.isEmpty()) {
                throw cut;
            }
            return new Contents(channels, true, passedOver);
        }
        return new Contents(channels, false, passedOver);
    }

    /** Reads one function to the end of its values, and returns whether they are all there. */
    private static boolean function(
            Store file, Bytes in, String opening, List<Channel> channels, List<String> passedOver) throws IOException {
        List<String> header = new ArrayList<>();
        for (int i = 0; i < HEADER_LINES; i++) {
            header.add(in.line(LINE));
        }
        String name = named(header.get(0)).isEmpty() ? columns(header.get(8), 26, 46) : named(header.get(0));
        String form = header.get(6);
        int kind = (int) number(in, form, 0);
        long stated = in.checked("the number of values", (long) number(in, form, 1), Integer.MAX_VALUE);
        boolean even = number(in, form, 2) != 0;
        int each = (kind > 4 ? 2 : 1) + (even ? 0 : 1);
        long start = in.position();
        long size;
        Channel.Values times;
        Channel.Values values;
        if (opening.startsWith("58b")) {
            String binary = opening.substring(3);
            if (number(in, binary, 1) != 2) {
                throw new FormatException("the numbers in this UFF file are not IEEE 754. Save it as text.");
            }
            ByteOrder order = number(in, binary, 0) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            Scalar type = kind == 4 || kind == 6 ? Scalar.F64 : Scalar.F32;
            long length = (long) number(in, binary, 3);
            // An abscissa is a float by the standard, but some programs write it as they do the values.
            Scalar abscissa = length == stated * each * type.size ? type : Scalar.F32;
            int before = even ? 0 : abscissa.size;
            int stride = before + (kind > 4 ? 2 : 1) * type.size;
            if (length != stated * stride) {
                throw in.damaged(stated + " values do not make the " + length + " bytes that are stated");
            }
            Run run = new Run(start + before, stated, stride, type, order).before(file.size());
            size = run.count();
            values = () -> run.samples(file);
            times = () -> new Run(start, run.count(), stride, abscissa, order).samples(file);
            in.skip(length);
        } else {
            size = count(in, stated * each) / each;
            values = () -> new Figures(file, start, each, each - 1);
            times = () -> new Figures(file, start, each, 0);
        }
        if (kind > 4 || number(in, header.get(5), 0) > TIME_RESPONSE || number(in, header.get(7), 0) == FREQUENCY) {
            passedOver.add(name);
        } else {
            String group = place(header.get(5), channels.size() + 1);
            String timeUnit = columns(header.get(7), 47, 67);
            double interval = number(in, form, 4) / (timeUnit.equals("ms") ? 1000 : 1);
            if (!even) {
                channels.add(
                        new Channel(group, "Time", timeUnit.isEmpty() ? "s" : timeUnit, size, times, Timing.UNKNOWN));
            }
            channels.add(new Channel(
                    group,
                    name,
                    columns(header.get(8), 47, 67),
                    size,
                    values,
                    even ? Timing.every(interval) : Timing.UNKNOWN));
        }
        return size == stated;
    }

    /** The point and direction of the response, which tell functions of one name apart, and the function's number. */
    private static String place(String line, int number) {
        return String.join(
                        " ", columns(line, 31, 41), columns(line, 41, 51) + ":" + columns(line, 51, 55), "#" + number)
                .strip();
    }

    /** Counts the figures up to the closing line, or to the end of a file that has none. */
    private static long count(Bytes in, long stated) throws IOException {
        Tokens tokens = new Tokens(in);
        long count = 0;
        while (tokens.next() && !tokens.isClosing()) {
            count++;
        }
        // Some programs fill the last line with zeros.
        if (count > stated + 5 || (count < stated && tokens.isClosing())) {
            throw in.damaged("a function states " + stated + " numbers, and holds " + count);
        }
        return Math.min(count, stated);
    }

    private static String named(String text) {
        return text.strip().equalsIgnoreCase("NONE") ? "" : text.strip();
    }

    private static String columns(String line, int from, int to) {
        return named(line.substring(Math.min(from, line.length()), Math.min(to, line.length())));
    }

    private static double number(Bytes in, String line, int index) throws FormatException {
        List<String> words = List.of(line.strip().split("\\s+|(?<=\\d)(?=-)", -1));
        try {
            return Double.parseDouble(index < words.size() ? words.get(index).replaceFirst("[dD]", "E") : "");
        } catch (NumberFormatException e) {
            throw in.damaged("a function's header lacks a number");
        }
    }

    /** Numbers in Fortran's columns, where a sign may follow the number before it with no blank between. */
    private static final class Tokens {
        private final Bytes in;
        private final byte[] text = new byte[40];
        private int length;

        Tokens(Bytes in) {
            this.in = in;
        }

        /** A number that the file ends in may lack digits, and is none. */
        boolean next() throws IOException {
            length = 0;
            while (in.left() > 0) {
                int c = in.u8();
                if (length > 0 && (c <= ' ' || ((c == '-' || c == '+') && (text[length - 1] | 0x20) != 'e'))) {
                    in.skip(-1);
                    return true;
                } else if (length == text.length) {
                    throw in.damaged("there is text among the values");
                } else if (c > ' ') {
                    text[length++] = (byte) ((c | 0x20) == 'd' ? 'e' : c);
                }
            }
            return false;
        }

        boolean isClosing() {
            return length == 2 && text[0] == '-' && text[1] == '1';
        }

        double value() throws FormatException {
            try {
                return (text[length - 1] | 0x20) == 'n' || (text[length - 1] | 0x20) == 'f'
                        ? Double.NaN
                        : JavaDoubleParser.parseDouble(text, 0, length);
            } catch (NumberFormatException e) {
                throw in.damaged("there is text among the values");
            }
        }
    }

    /** One of every {@code each} figures. */
    private static final class Figures implements Samples {
        private final Tokens tokens;
        private final int each;
        private final int place;
        private long seen;
        private boolean ended;

        Figures(Store file, long start, int each, int place) throws FormatException {
            tokens = new Tokens(new Bytes(file).seek(start));
            this.each = each;
            this.place = place;
        }

        @Override
        public int read(double[] into) throws IOException {
            int size = 0;
            while (size < into.length && !ended) {
                ended = !tokens.next() || tokens.isClosing();
                if (!ended && seen++ % each == place) {
                    into[size++] = tokens.value();
                }
            }
            return size;
        }
    }
}
