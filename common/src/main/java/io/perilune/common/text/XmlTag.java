package io.perilune.common.text;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A start or an end tag of an XML file.
 *
 * @param name in upper case
 * @param text of an end tag: what stands between it and the tag before
 */
public record XmlTag(Line line, String name, boolean starts, Map<String, String> attributes, String text) {
    /** Gives each in turn. No DTD is read, so the file can name nothing outside itself. */
    public static void forEach(InputFile file, Consumer<XmlTag> tags) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        String text = TextFile.text(file);
        int start = Math.max(0, text.indexOf('<'));
        int skipped =
                (int) text.substring(0, start).chars().filter(c -> c == '\n').count();
        if (text.contains("<!DOCTYPE")) {
            throw file.error("it has a DOCTYPE, which its format has no use for");
        }
        try {
            walk(
                    factory.createXMLStreamReader(new StringReader(text.substring(start))),
                    number -> new Line(file.name(), skipped + number, ""),
                    tags);
        } catch (XMLStreamException e) {
            throw new Line(
                            file.name(),
                            skipped
                                    + (e.getLocation() == null
                                            ? 1
                                            : Math.max(1, e.getLocation().getLineNumber())),
                            "")
                    .error("the XML is damaged: "
                            + Names.printable(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
        }
    }

    /** Whether the file is XML whose outermost element has this name. */
    public static boolean hasRoot(InputFile file, String name) {
        return TextFile.start(file)
                .replaceAll("(?s)<\\?.*?\\?>|<!--.*?-->", "")
                .stripLeading()
                .matches("(?is)<(\\w+:)?" + name + "[\\s>].*");
    }

    private static void walk(XMLStreamReader xml, IntFunction<Line> lines, Consumer<XmlTag> tags)
            throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (xml.hasNext()) {
            xml.next();
            if (xml.isCharacters()) {
                text.append(xml.getText());
            } else if (xml.isStartElement() || xml.isEndElement()) {
                Map<String, String> attributes = new HashMap<>();
                for (int i = 0; xml.isStartElement() && i < xml.getAttributeCount(); i++) {
                    attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
                }
                tags.accept(new XmlTag(
                        lines.apply(xml.getLocation().getLineNumber()),
                        xml.getLocalName().toUpperCase(Locale.ROOT),
                        xml.isStartElement(),
                        attributes,
                        text.toString().strip()));
                text.setLength(0);
            }
        }
    }
}
