package dev.sluice.monitor.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.Model;
import dev.sluice.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damages good texts at random. Each must then be read, or be refused with an {@link InputException}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParserFuzzTest {

    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 4000);
    private static final List<String> JUNK =
            List.of(("( ) [ ] { } : , ; = := ' \" ` # // /* \n - ^ * / < == -> ! 0 1e308 1e-400"
                            + " 1e99999 inf ms x y t a G U always until unless since prev rise not and iff xor if then else is"
                            + " min( not( and( if( log( float const var param input output let mode when goto automaton in do"
                            + " on true \u2212 \ud83d \t 0/0 x' . a.b")
                    .split(" ", -1));

    @Test
    void damaged_formulas_give_only_clean_errors() {
        fuzz(
                FormulaSyntaxTest::read,
                "always [ 0 : 5 s ] ( x > 0 -> eventually [ 1 , T ] ( abs ( y ) <= 2 ) )",
                "const float N = 2 ; a = x + N ; b = once ( a > 0 ) ; out = b since [ 1 : inf ] not rise ( p ) ;",
                "( if p > 0 then x else y ) < 1 iff prev q unless 0 < min ( x , y ) < 3");
    }

    @Test
    void damaged_models_give_only_clean_errors() {
        fuzz(
                text -> Model.parse(text, "m"),
                "param k = 2 \n input u = 0 \n var x = 1 \n x' = - k * x + u \n",
                "var y = 0 \n automaton a \n var x = 1 \n mode up \n x' = 1 \n when x >= 2 goto down \n"
                        + " mode down \n x' = - min ( x , 2 ) \n when x <= 1 and y < 1 goto up \n");
    }

    private static void fuzz(Consumer<String> reader, String... seeds) {
        List.of(seeds).forEach(reader);
        Random random = new Random(4);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = damaged(seeds[round % seeds.length], random);
            try {
                reader.accept(text);
            } catch (InputException e) {
                refused++;
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError("On: " + text, e);
            }
        }
        assertThat(refused).isBetween(ROUNDS / 2, ROUNDS - ROUNDS / 100);
    }

    private static String damaged(String seed, Random random) {
        List<String> words = new ArrayList<>(List.of(seed.split(" ", -1)));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(words.size());
            String junk = JUNK.get(random.nextInt(JUNK.size()));
            switch (random.nextInt(6)) {
                case 0 -> words.remove(at);
                case 1 -> words.add(at, junk);
                case 2 -> words.set(at, words.get(random.nextInt(words.size())));
                case 3 -> {
                    String run =
                            String.join(" ", words.subList(at, Math.min(at + 1 + random.nextInt(4), words.size())));
                    words.add(at, (run + " ").repeat(run.length() < 40 && random.nextInt(10) == 0 ? 1500 : 1));
                }
                default -> words.set(at, junk);
            }
        }
        return String.join(" ", words);
    }
}
