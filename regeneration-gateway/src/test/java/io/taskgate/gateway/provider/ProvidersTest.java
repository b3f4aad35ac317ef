package io.taskgate.gateway.provider;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static io.taskgate.gateway.provider.Provider.ANTHROPIC;
import static io.taskgate.gateway.provider.Provider.GEMINI;
import static io.taskgate.gateway.provider.Provider.OPENAI;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import io.taskgate.model.Limits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvidersTest {
    private static final String KEY = "sk-test-0123456789";
    private static final WireMockServer SERVER =
            new WireMockServer(options().dynamicPort().bindAddress("127.0.0.1"));

    @BeforeAll
    static void start() {
        SERVER.start();
    }

    @AfterAll
    static void stop() {
        SERVER.stop();
    }

    @BeforeEach
    void forget() {
        SERVER.resetAll();
    }

    @ParameterizedTest
    @CsvSource({
        "OPENAI, /chat/completions, Authorization, 'Bearer '",
        "OPENAI, /v1/chat/completions, Authorization, 'Bearer '",
        "GEMINI, /v1beta/models/asked:generateContent, x-goog-api-key, ''",
        "ANTHROPIC, /v1/messages, x-api-key, ''"
    })
    void readsTheAnswerItsReasoningAndAllItsTokens(Provider provider, String route, String header, String scheme)
            throws InterruptedException {
        SERVER.stubFor(post(route)
                .withHeader(header, equalTo(scheme + KEY))
                .willReturn(okJson(Replies.answer(provider, "m-1", "Hm", "Hi"))));

        assertThat(call(provider, "")).isEqualTo(new Reply.Complete("Hi", "Hm", new Usage("m-1", 100, 900)));
    }

    @Test
    void writesGeminisRequest() throws InterruptedException {
        call(GEMINI, "MAX_TOKENS=9 TEMPERATURE=0.5 THINKING=true");

        assertThat(request().getBodyAsString().replace('"', '\''))
                .isEqualTo("{'contents':[{'role':'user','parts':[{'text':'Ask'}]}],'generationConfig':"
                        + "{'maxOutputTokens':9,'temperature':0.5,'thinkingConfig':{'includeThoughts':true}}}");
    }

    @Test
    void writesAnthropicsRequestWithTheLimitThatItRequires() throws InterruptedException {
        call(ANTHROPIC, "THINKING=true");

        assertThat(request().getHeader("anthropic-version")).isEqualTo("2023-06-01");
        assertThat(request().getBodyAsString().replace('"', '\''))
                .isEqualTo(
                        "{'model':'asked','max_tokens':16384,'messages':[{'role':'user','content':'Ask'}],'thinking':{'type':'adaptive'}}");
    }

    @ParameterizedTest(name = "{0} {1} {3}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            OPENAI | 200 | {'choices':[{'message':{'content':'<think>Hm</think> Hi'}}]} | Complete[text=Hi, reasoning=Hm
            OPENAI | 200 | {'choices':[{'message':{'content':'Hi','reasoning_content':'Hm'}}]} | reasoning=Hm
            OPENAI | 200 | {'choices':[{'message':{'content':'<think>Hm</think>'}}]} | Unusable[problem=The reply is empty
            OPENAI | 400 | {'error':{'code':'model_not_found'}} | NOT_FOUND
            OPENAI | 429 | [{'error':{'message':'Please retry in 250ms'}}] | PT0.25S
            GEMINI | 200 | {'promptFeedback':{'blockReason':'BLOCKLIST'}} | blocked the call: BLOCKLIST
            GEMINI | 200 | {'candidates':[{'finishReason':'RECITATION'}]} | Declined
            GEMINI | 200 | {'candidates':[{'finishReason':'MAX_TOKENS'}],'usageMetadata':{'thoughtsTokenCount':9}} | outputTokens=9
            GEMINI | 200 | {'candidates':[{'finishReason':'STOP','content':{}}]} | Unusable[problem=The reply is empty
            GEMINI | 200 | {'candidates':[{'finishReason':'NEW','content':{'parts':[{'text':'Hi'}]}}]} | Unusable
            GEMINI | 400 | {'error':{'details':[{'@type':'t/google.rpc.ErrorInfo','reason':'API_KEY_INVALID'}]}} | CREDENTIALS
            GEMINI | 429 | {'error':{'details':[{'@type':'t/google.rpc.RetryInfo','retryDelay':'34.5s'}]}} | PT34.5S
            GEMINI | 429 | {'error':{'details':[{'@type':'t/google.rpc.QuotaFailure','violations':[{'quotaId':'APerMinute'}]}]}} | PT1M
            GEMINI | 429 | {'error':{'details':[{'@type':'t/google.rpc.QuotaFailure','violations':[{'quotaId':'APerDay'}]}]}} | QUOTA
            GEMINI | 429 | {'error':{'message':'limit: 0. Please retry in 3s'}} | QUOTA
            ANTHROPIC | 200 | {'stop_reason':'max_tokens','content':[]} | cut off
            ANTHROPIC | 200 | {'stop_reason':'pause_turn','content':[{'type':'text','text':'Hi'}]} | Unusable
            ANTHROPIC | 200 | {'stop_reason':'refusal','stop_details':{'category':'cyber','explanation':'No'}} | refused: cyber: No
            ANTHROPIC | 400 | {'error':{'message':'Your credit balance is too low'}} | QUOTA
            ANTHROPIC | 400 | {'error':{'message':'prompt is too long'}} | Declined
            ANTHROPIC | 402 | {'error':{'type':'billing_error'}} | QUOTA
            ANTHROPIC | 429 | {'error':{'details':{'error_code':'enforced_spend_limit_reached'}}} | QUOTA
            ANTHROPIC | 429 | {'error':{'type':'rate_limit_error'}} | RATE_LIMIT
            ANTHROPIC | 529 | {'error':{'type':'overloaded_error'}} | SERVER_ERROR
            """)
    void tellsResponsesApart(Provider provider, int status, String body, String shown) throws InterruptedException {
        SERVER.stubFor(post(anyUrl()).willReturn(jsonResponse(body.replace('\'', '"'), status)));

        assertThat(call(provider, "")).asString().contains(shown);
    }

    @ParameterizedTest
    @CsvSource({"400, true, SERVER_ERROR", "500, false, Declined", "429, false, QUOTA", "401, false, CREDENTIALS"})
    void obeysTheProvidersWordOnRetrying(int status, String retry, String shown) throws InterruptedException {
        SERVER.stubFor(post(anyUrl()).willReturn(jsonResponse("{}", status).withHeader("x-should-retry", retry)));

        assertThat(call(OPENAI, "")).asString().contains(shown);
    }

    private static Reply call(Provider provider, String variables) throws InterruptedException {
        ModelSettings settings = Replies.settings(provider, SERVER.port(), ("API_KEY=" + KEY + " " + variables).strip())
                .orElseThrow();
        return ModelClient.of(settings, Limits.DEFAULT).complete("Ask");
    }

    private static LoggedRequest request() {
        return SERVER.getAllServeEvents().get(0).getRequest();
    }
}
