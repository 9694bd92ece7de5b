package io.perilune.gateway.access;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a credential may do with its owner's things. */
public enum Role {
    /** It reads and asks questions, and stores only what is temporary. */
    READER,
    WRITER,
    /** It also sees, cancels and deletes what others own. */
    ADMIN;

    private static final Pattern CHANGING = Pattern.compile("(Start|Cancel|Delete).*");

    /** As a setting and the audit log write it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether a call changes what its owner keeps. Every request that stores something but a fit has the field {@code temporary}. */
    static boolean changes(MethodDescriptor<?, ?> method, Message request) {
        FieldDescriptor temporary = request.getDescriptorForType().findFieldByName("temporary");
        return CHANGING.matcher(String.valueOf(method.getBareMethodName())).matches()
                || (temporary != null && !(Boolean) request.getField(temporary));
    }
}
