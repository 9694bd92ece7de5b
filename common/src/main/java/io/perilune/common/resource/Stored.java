package io.perilune.common.resource;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.owner.Owner;
import io.perilune.common.store.Item;
import io.perilune.common.text.Names;
import io.perilune.proto.type.v1.Lifetime;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Reads the descriptions of one kind of stored thing. Their message has a field {@code lifetime}. */
public record Stored<D extends Message>(String what, D prototype, int formatVersion) {

    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    /** A page of a list, and the token of the next, which is empty after the last. */
    public record Page<D>(List<D> descriptions, String nextToken) {}

    /** Gives at most so many items, newest first, from below a serial number. */
    public interface Lister {
        List<Item> list(long before, int most);
    }

    public StatusRuntimeException notFound(String id) {
        return Errors.notFound(what, id);
    }

    public D description(Item item) {
        if (item.formatVersion() > formatVersion) {
            throw Status.FAILED_PRECONDITION
                    .withDescription(what + " " + item.id() + " is stored in format " + item.formatVersion()
                            + ", and this program reads up to " + formatVersion)
                    .asRuntimeException();
        }
        try {
            return typed(
                    prototype.getParserForType().parseFrom(item.description().slice()));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(what + " " + item.id() + " is damaged in the store", e);
        }
    }

    public Page<D> page(int size, String token, Lister lister) {
        int wanted = size == 0
                ? USUAL_PAGE
                : InvalidInputException.inField(
                        "page_size", () -> (int) Fields.within(size, 1, LARGEST_PAGE, "page_size"));
        if (!token.matches("\\d{0,18}")) {
            throw new InvalidInputException("page_token", Names.quoted(token) + " is not the token of a page");
        }
        List<Item> items = lister.list(token.isEmpty() ? Long.MAX_VALUE : Long.parseLong(token), wanted + 1);
        return new Page<>(
                items.stream().limit(wanted).map(this::withLifetime).toList(),
                items.size() > wanted ? Long.toString(items.get(wanted - 1).serial()) : "");
    }

    private D withLifetime(Item item) {
        Lifetime.Builder lifetime = Lifetime.newBuilder()
                .setCreateTime(item.created().truncatedTo(ChronoUnit.MILLIS).toString());
        item.expires()
                .ifPresent(time -> lifetime.setExpireTime(
                        time.truncatedTo(ChronoUnit.MILLIS).toString()));
        if (Owner.current().seesAll()) {
            lifetime.setOwner(item.owner());
        }
        return typed(description(item).toBuilder()
                .setField(prototype.getDescriptorForType().findFieldByName("lifetime"), lifetime.build())
                .build());
    }

    @SuppressWarnings("unchecked") // Every message here comes from the prototype.
    private D typed(Message message) {
        return (D) message;
    }
}
