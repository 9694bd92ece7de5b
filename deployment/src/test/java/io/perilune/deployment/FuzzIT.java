package io.perilune.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.perilune.common.Damage;
import io.perilune.common.Figures;
import io.perilune.common.grpc.Channels;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The example of every route, damaged, is answered or refused under a heap of 512 MB, and is never an internal error.
 * {@code -Dfuzz.trials=N} and {@code -Dfuzz.seed=N} make a longer search, or another.
 */
@ExtendWith(Suite.class)
class FuzzIT {
    private static final List<String> NUMBERS =
            List.of("0", "-1", "1e-300", "1e300", "2147483647", "-2147483648", "999999", "0.5", "\"NaN\"", "null");
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "\\u0000",
            "*",
            "-",
            "9999-12-31",
            "-9999-01-01",
            "JD 1e300",
            "1e-9s",
            "0,0,0",
            "90,0,1e9",
            "x".repeat(3000),
            "*a".repeat(40) + "b");
    private static final Pattern VALUE = Pattern.compile("(?<=[:\\[,] ?)(\"[^\"]*\"(?!:)|-?\\d[\\d.e-]*)");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @Test
    void noRequestIsAnInternalError(Deployed system) throws Exception {
        Web web = Web.at(system.gateway(), Deployed.KEY);
        Map<Integer, Integer> statuses = new TreeMap<>();
        List<String> faults = new ArrayList<>();
        for (Examples.Sent sent : new Examples(web).all) {
            for (int trial = 0;
                    trial < Integer.getInteger("fuzz.trials", 10)
                            && !sent.route().verb().equals("DELETE");
                    trial++) {
                Examples.Sent damaged = new Examples.Sent(
                        sent.route(),
                        sent.body().isEmpty() ? query(sent.url()) : sent.url(),
                        sent.body().isEmpty() ? "" : body(sent.body()));
                // A sound request may be long work. That the deadline ends it shows that it does not hang.
                int status = 0;
                String answer = "";
                try {
                    HttpResponse<String> response = damaged.to(web.with("grpc-timeout", "500m"));
                    status = response.statusCode();
                    answer = response.body();
                } catch (HttpTimeoutException e) {
                    throw new AssertionError(damaged.toString(), e);
                } catch (IOException cutAtTheDeadline) {
                    status = 504;
                }
                statuses.merge(status, 1, Integer::sum);
                if (status == 500 || answer.contains("\"INTERNAL\"") || answer.contains("out of memory")) {
                    faults.add(damaged.url() + " " + StringUtils.abbreviate(damaged.body(), 600) + " gave "
                            + StringUtils.right(answer, 300));
                }
            }
        }
        try (Caller caller = new Caller(Channels.to(system.gateway()), web.key())) {
            caller.forget();
        }
        assertThat(faults).isEmpty();
        assertThat(statuses).containsKeys(200, 400);
        for (String service : Project.SERVICES) {
            assertThat(system.log(service)).doesNotContain("OutOfMemory", "Internal error");
        }
        Figures.report("damaged requests, by their status: %s", statuses);
    }

    /** Most keep their syntax, and so get past the parser. */
    private String body(String whole) {
        List<MatchResult> values = VALUE.matcher(whole).results().toList();
        if (values.isEmpty() || random.nextInt(5) == 0) {
            return new String(Damage.of(whole.getBytes(UTF_8), random), UTF_8);
        }
        MatchResult value = any(values);
        return whole.substring(0, value.start())
                + (value.group().startsWith("\"") ? "\"" + any(TEXTS) + "\"" : any(NUMBERS))
                + whole.substring(value.end());
    }

    private String query(String url) {
        List<MatchResult> values =
                Pattern.compile("(?<==)[^&]*").matcher(url).results().toList();
        String text = URLEncoder.encode(any(random.nextBoolean() ? TEXTS : NUMBERS), UTF_8);
        if (values.isEmpty()) {
            return url + (random.nextBoolean() ? "?page_size=" : "?page_token=") + text;
        }
        MatchResult value = any(values);
        return url.substring(0, value.start()) + text + url.substring(value.end());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
