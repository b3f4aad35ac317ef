package io.taskgate.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSettingsTest {

    @Test
    void configuresNoModelFromEmptyVariables() {
        assertThat(read("PROVIDER= URL= NAME= API_KEY= CONCURRENCY=8")).isEmpty();
    }

    @Test
    void needsOnlyAnAddressAndAName() {
        ModelSettings settings = read("URL=http://localhost/v1 NAME=m TIMEOUT= API_KEY=sk-secret-1")
                .orElseThrow();

        assertThat(settings.timeout()).hasMinutes(10);
        assertThat(settings.concurrency()).isEqualTo(4);
        assertThat(settings.toString()).doesNotContain("sk-secret-1");
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:8000/v1/, http://localhost:8000/v1/chat/completions",
        "http://localhost/v1/chat/completions, http://localhost/v1/chat/completions",
        "https://localhost?api-version=2, https://localhost/chat/completions?api-version=2"
    })
    void findsTheEndpoint(String url, String endpoint) {
        assertThat(read("NAME=m URL=" + url).orElseThrow().endpoint()).hasToString(endpoint);
    }

    @ParameterizedTest
    @CsvSource({
        "URL=http://localhost, TASKGATE_MODEL_NAME must be set",
        "NAME=m, TASKGATE_MODEL_URL must be set",
        "API_KEY=secret, TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME must be set",
        "NAME=m URL=http://localhost DAILY_CAP=5, A spending cap needs prices",
        "NAME=m URL=http://localhost INPUT_PRICE=5, Set both",
        "NAME=m URL=http://localhost INPUT_PRICE=$5, TASKGATE_MODEL_INPUT_PRICE must be an amount",
        "NAME=m URL=http://localhost MAX_TRIES=1, TASKGATE_MODEL_MAX_TRIES must be",
        "NAME=sk-secret-1 API_KEY=sk-secret-1 URL=http://localhost, TASKGATE_MODEL_NAME must be",
        "PROVIDER=gemini NAME=m, TASKGATE_MODEL_API_KEY must be set",
        "PROVIDER=other, TASKGATE_MODEL_PROVIDER must be openai",
        "NAME=m URL=localhost:8000, TASKGATE_MODEL_URL must be an http",
        "NAME=m URL=http://me:secret@localhost, TASKGATE_MODEL_URL must be an http",
        "NAME=m URL=http://localhost API_KEY=secret“, TASKGATE_MODEL_API_KEY must be",
        "NAME=m URL=http://localhost CONCURRENCY=0, TASKGATE_MODEL_CONCURRENCY must be",
        "NAME=m URL=http://localhost TIMEOUT=soon, TASKGATE_MODEL_TIMEOUT must be",
        "NAME=m URL=http://localhost TEMPERATURE=NaN, TASKGATE_MODEL_TEMPERATURE must be"
    })
    void namesTheSettingThatIsWrong(String variables, String message) {
        assertThatThrownBy(() -> read(variables))
                .isInstanceOf(ModelSettingsException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource({
        "gemini, http://localhost/v1beta/, /v1beta/models/m:generateContent",
        "gemini, http://localhost/proxy, /proxy/v1beta/models/m:generateContent",
        "anthropic, http://localhost/v1, /v1/messages",
        "anthropic, http://localhost/v1/messages, /v1/messages"
    })
    void takesABaseWithOrWithoutItsVersion(String provider, String url, String path) {
        assertThat(read("NAME=m PROVIDER=" + provider + " URL=" + url)
                        .orElseThrow()
                        .endpoint())
                .hasPath(path);
    }

    /** From words such as {@code NAME=m}, of which a later one wins. */
    static Optional<ModelSettings> read(String variables) {
        Map<String, String> environment = new HashMap<>();
        for (String variable : variables.split(" ", -1)) {
            String[] parts = variable.split("=", 2);
            environment.put("TASKGATE_MODEL_" + parts[0], parts[1]);
        }
        return ModelSettings.from(environment::get);
    }
}
